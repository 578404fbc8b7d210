// A bridge file beside what it gives under design traffic, and what a save would change.
import { path } from '../lib/api.js';
import { chart } from '../lib/chart.js';
import { formDialog } from '../lib/dialog.js';
import { empty, fill, h, notice, tile } from '../lib/dom.js';
import { capital, probability, short, signed, unit, whole } from '../lib/format.js';
import { useUnits } from '../lib/units.js';
import { editor } from './editor.js';
import { elevation } from './elevation.js';
import { RESTS_ON } from './lifetime.js';
import { markedProbability, qualityMark } from './marks.js';
import { influenceLine } from './section.js';
import { nextRepair } from './verdict.js';

function preview(choose) {
  const waiting = empty('Nothing to draw yet', 'The bridge appears here once its file can be read.');
  const tiles = h('div', { class: 'tiles three' });
  const side = elevation();
  const section = h('select', { name: 'section', 'aria-label': 'Section', onchange: () => choose(section.value) });
  const line = chart({ title: 'Influence line', tools: section, height: 170 });
  const drawn = h('div', { class: 'view', hidden: true }, h('h2', null, 'Under design traffic'), tiles, side.element, line.element);
  // A marker leads to a running bridge's section, and this bridge may not run yet.
  side.element.addEventListener('click', (event) => {
    const marker = event.target.closest('a');
    if (!marker) return;
    event.preventDefault();
    choose(marker.dataset.key);
  });
  return {
    element: h('div', { class: 'results' }, waiting, drawn),
    /** Without a result, the last one stays, greyed. */
    set(result) {
      drawn.classList.toggle('outdated', !result);
      if (!result || !drawn.isConnected) return;
      const { bridge, assessment, section: detail } = result;
      const { verdict, life_cycle_cost: cost } = assessment;
      const summary = { warning_probability: bridge.alerts.warning_probability, repair_probability: bridge.fatigue.repair_probability };
      useUnits(bridge.shown_units);
      waiting.hidden = true;
      drawn.hidden = false;
      fill(
        tiles,
        tile('Worst probability', markedProbability(verdict.worst_probability, summary), `today, at ${verdict.worst_section}`),
        tile('Next repair', nextRepair(verdict), verdict.next_repair_sections.length > 0 && `at ${verdict.next_repair_sections[0]}`),
        tile('Remaining cost', unit(short(cost.expected_remaining), cost.currency), 'expected, discounted'),
      );
      side.set({ bridge, assessment, summary }, detail.id);
      fill(section, bridge.sections.map(({ id }) => h('option', { value: id, 'data-key': id }, id)));
      section.value = detail.id;
      line.set(influenceLine(bridge, detail));
    },
  };
}

function changes({ before, after }) {
  const repairYear = ({ verdict }) => (verdict.repair_due ? null : verdict.next_repair_calendar_year);
  const years = before && repairYear(before) && repairYear(after) && repairYear(after) - repairYear(before);
  const strengthening = ({ verdict: { strengthening: need } }) => (need?.due ? 'Due now' : String(need?.calendar_year ?? 'None'));
  const cost = (label, when, key) => [
    [label, h('small', null, `discounted to ${when}`)],
    (side) => `${whole(side[key])} ${side.currency}`,
    before?.currency === after.currency && Math.round(after[key] - before[key]) && signed(whole(after[key] - before[key])),
  ];
  const rows = [
    ['Next repair', (side) => nextRepair(side.verdict), years && `${Math.abs(years)} ${Math.abs(years) === 1 ? 'year' : 'years'} ${years < 0 ? 'earlier' : 'later'}`],
    ...(before?.verdict.strengthening || after.verdict.strengthening ? [['Next strengthening', strengthening]] : []),
    ['Worst probability', (side) => probability(side.verdict.worst_probability)],
    cost('Remaining cost', 'today', 'expected_remaining'),
    cost('Life-cycle cost', 'the opening', 'expected_total'),
    [
      'Rests on',
      (side) => [
        RESTS_ON[side.verdict.rests_on],
        side.verdict.rests_on !== 'design-traffic' && h('small', null, side.provisional && 'Provisional ', qualityMark(side.data_quality)),
      ],
    ],
  ];
  const heading = (text) => h('th', { scope: 'col', class: 'number' }, text);
  return h(
    'table',
    { class: 'changes' },
    h('thead', null, h('tr', null, h('td'), before && heading('Now'), heading('After the save'))),
    h(
      'tbody',
      null,
      rows.map(([label, show, change]) =>
        h(
          'tr',
          null,
          h('th', { scope: 'row' }, label),
          before && h('td', { class: 'number' }, show(before)),
          h('td', { class: 'number' }, show(after), change ? h('small', null, h('strong', null, change)) : null),
        ),
      ),
    ),
  );
}

/** Takes the options of an editor, and `doubts()`, which gives more sentences to read before a save. */
export function bridgeEditor(options) {
  let sectionId = null;
  let bridgeId = null;
  const results = preview((id) => {
    sectionId = id;
    own.check();
  });
  const own = editor({
    ...options,
    folder: 'bridge-files',
    query: () => (sectionId ? path`?section=${sectionId}` : ''),
    checked(answer) {
      bridgeId = answer?.result?.bridge.id ?? bridgeId;
      results.set(answer?.result);
      options.checked?.(answer);
      return answer?.result && `Under design traffic: ${answer.result.assessment.verdict.headline}`;
    },
    saved: () => options.saved(bridgeId),
    async confirm({ ask, store, download }) {
      const comparison = await ask('/comparisons');
      const obstacle = comparison.cannot_save;
      if (!own.bar.isConnected) return;
      formDialog({
        title: comparison.before ? 'What this changes' : 'Add this bridge',
        fields: [
          changes(comparison),
          [...comparison.notes, ...(options.doubts?.() ?? [])].map((note) => notice('warning', null, note)),
          obstacle && notice('info', 'It cannot be saved here.', `${capital(obstacle)}.`),
        ],
        action: obstacle ? 'Download the file' : 'Save the bridge',
        submit: obstacle ? download : store,
      });
    },
  });
  return { ...own, results: results.element };
}
