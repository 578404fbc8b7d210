// What every view of a bridge shares: its heading, its tabs, and fetching its results.
import { download, get, path } from '../lib/api.js';
import { bridgeLink, button, card, facts, fill, h, notice, toast } from '../lib/dom.js';
import { count, dataAge, date, money, percent, probability, time } from '../lib/format.js';
import { quantity, useUnits } from '../lib/units.js';
import { entryDialog } from './entry-dialog.js';
import { dataMarks } from './marks.js';
import { nextRepair } from './verdict.js';

const TITLES = {
  current: 'Waiting for the first assessment',
  rebuilding: 'Rebuilding the results',
  mismatch: 'There are no valid results',
  failed: 'The assessment could not be computed',
};

/** Stands in for results that do not follow from the bridge's file as it is now. */
function withoutResults(summary) {
  const { state, progress, message } = summary.status;
  return card(
    { title: TITLES[state], note: message || 'It takes a few seconds, and appears here by itself.' },
    state === 'rebuilding' &&
      h(
        'p',
        { class: 'progress' },
        h('progress', { max: 1, value: progress, 'aria-label': 'Progress of the rebuild' }),
        percent(progress),
      ),
    summary.assessed_at && [
      h('h3', null, `The last whole results, of ${time(summary.assessed_at)}`),
      facts([
        ['Worst probability', `${probability(summary.worst_probability)} at ${summary.worst_section}`],
        ['Next repair', nextRepair(summary)],
        ['Remaining cost', money(summary.expected_remaining, summary.currency)],
      ]),
    ],
  );
}

function heading({ bridge, assessment, summary }) {
  const report = () =>
    download(path`bridges/${bridge.id}/report`, `${bridge.id}-report.html`).catch((error) => toast(error.message));
  const lengthM = bridge.spans_m.reduce((sum, span) => sum + span);
  return [
    h(
      'div',
      null,
      h('div', { class: 'title' }, h('h1', null, bridge.name), dataMarks(summary)),
      h(
        'p',
        { class: 'muted' },
        [
          `${quantity(lengthM, 'm')} in ${count(bridge.spans_m.length, 'span')}`,
          `opened ${date(bridge.opened)}`,
          `latest data: ${dataAge(summary.data_until).toLowerCase()}`,
        ].join(' · '),
      ),
    ),
    h(
      'div',
      { class: 'tools' },
      button('Record a repair', () => entryDialog(bridge, 'repair')),
      assessment && button('Download report', report),
    ),
  ];
}

export function mountBridge(root, view, views, id, item) {
  const head = h('div', { class: 'heading' });
  const tabs = h('nav', { class: 'tabs', 'aria-label': 'Views of this bridge' });
  const state = h('div', { class: 'view' });
  const body = h('div', { class: 'view', hidden: true });
  root.append(head, tabs, state, body);
  const mounted = view.mount(body, { id, item });
  let data = null;

  const hasTab = (one, { assessment, bridge }) =>
    one === view || !one.shows || (assessment !== null && one.shows({ bridge, assessment }));

  function frame(fresh) {
    const { bridge, assessment, summary } = fresh;
    document.title = `${bridge.name} · ${item ?? view.title} · Spanwatch`;
    fill(head, heading(fresh));
    fill(
      tabs,
      views
        .filter((one) => hasTab(one, fresh))
        .map((one) => h('a', { href: bridgeLink(id, one.path), 'aria-current': one === view && 'page' }, one.title)),
    );
    fill(
      state,
      !assessment && withoutResults(summary),
      summary.stale &&
        notice(
          'warning',
          'Stale data.',
          `A site has sent nothing since ${time(summary.data_until, bridge.timezone)}. Check its recorder, or `,
          h('a', { href: bridgeLink(id, 'upload') }, 'upload newer records'),
          '.',
        ),
    );
  }

  return {
    async poll() {
      const summary = await get(path`bridges/${id}/summary`);
      let fresh = data;
      if (summary !== data?.summary) {
        const current = summary.status.state === 'current' && summary.assessed_at;
        const [bridge, assessment] = await Promise.all([
          get(path`bridges/${id}`),
          current ? get(path`bridges/${id}/assessment`) : null,
        ]);
        fresh = { bridge, assessment: assessment?.status ? null : assessment, summary };
      }
      if (!root.isConnected) return;
      useUnits(fresh.bridge.shown_units);
      frame(fresh);
      const visible = fresh.assessment !== null || view.withoutResults === true;
      if (visible) await Promise.all([fresh !== data && mounted.update?.(fresh), mounted.poll?.()]);
      body.hidden = !visible;
      if (!data)
        requestAnimationFrame(() =>
          tabs.querySelector('[aria-current]').scrollIntoView({ block: 'nearest', inline: 'center' }),
        );
      data = fresh;
    },
  };
}
