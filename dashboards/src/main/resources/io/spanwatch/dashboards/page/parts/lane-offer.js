// Offers the lanes that a traffic file holds to the form for a new bridge.
import { path, post } from '../lib/api.js';
import { field } from '../lib/dialog.js';
import { button, fill, h, notice } from '../lib/dom.js';
import { count, laneName } from '../lib/format.js';

/** The lanes of all of a file's parts, the busiest first. */
function lanesOf(inspections) {
  const found = new Map();
  for (const lane of inspections.flatMap((one) => one.lanes)) {
    const key = `${lane.site} ${lane.direction} ${lane.lane}`;
    found.set(key, { ...lane, vehicles: lane.vehicles + (found.get(key)?.vehicles ?? 0) });
  }
  return [...found.values()].sort((a, b) => b.vehicles - a.vehicles);
}

/** `use` gets rows for the form. Call `take(file)` with a dropped file; `file()` is the last that had lanes. */
export function laneOffer(form, use) {
  const input = h('input', { type: 'file', name: 'traffic', onchange: () => take(input.files[0]) });
  const state = h('div', { class: 'outcome', role: 'status' });
  const element = h(
    'div',
    { class: 'drop' },
    field('Drop a traffic file on the form, or choose one, to see its lanes', input),
    state,
  );
  let held = null;
  let latest = 0;

  // A file knows neither the girder nor which way the bridge lies, so a new lane's share stays blank.
  function rowOf({ site, lane, direction }) {
    const row = { site: site ?? form.lanes[0].site, lane: String(lane), direction: String(direction ?? '') };
    const same = form.lanes.find((one) => Object.keys(row).every((key) => one[key] === row[key]));
    return same ?? { ...row, heading: 'forward', girder_share: '' };
  }

  function offer(file, lanes, rejected) {
    const boxes = lanes.map(() => h('input', { type: 'checkbox', checked: true }));
    const accept = () => {
      const chosen = lanes.filter((_, i) => boxes[i].checked);
      if (chosen.length === 0) return;
      state.replaceChildren(notice('info', null, 'Now give each lane the girder’s share, and the end at which its vehicles enter.'));
      use(chosen.map(rowOf));
    };
    state.replaceChildren(
      h('p', null, `${file.name} holds ${count(lanes.length, 'lane')}`, rejected > 0 ? `, and ${count(rejected, 'row')} that cannot be used` : '', '. Which cross this bridge?'),
      ...lanes.map((lane, i) => h('label', { class: 'check' }, boxes[i], `${lane.site ? `${lane.site}: ` : ''}${laneName(lane)} (${count(lane.vehicles, 'vehicle')})`)),
      button('Use these lanes', accept, 'primary'),
    );
  }

  async function take(file) {
    const own = ++latest;
    held = null;
    state.replaceChildren();
    if (!file) return;
    fill(state, h('p', { class: 'progress' }, h('progress', { 'aria-label': 'Reading the file' }), 'Reading the file'));
    element.scrollIntoView({ block: 'nearest' });
    try {
      const inspections = await post(path`previews?name=${file.name}&site=${form.lanes[0].site.trim()}&timezone=${form.timezone.trim()}`, file);
      if (own !== latest) return;
      const lanes = lanesOf(inspections);
      const reject = inspections.flatMap((one) => one.first_rejects)[0];
      if (lanes.length === 0) throw new Error(reject ? `Line ${reject.line}: ${reject.message}.` : 'It holds no vehicle.');
      held = file;
      offer(file, lanes, inspections.reduce((sum, one) => sum + one.recognised.rejected, 0));
    } catch (error) {
      if (own === latest) state.replaceChildren(notice('critical', 'No lane was found.', error.message), button('Try again', () => take(file)));
    }
  }

  return { element, take, file: () => held };
}
