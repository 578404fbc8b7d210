// The form in which an inspection is tried before it is paid for.
import { field } from '../lib/dialog.js';
import { card, fill, h } from '../lib/dom.js';
import { RESULTS, choice, depthBox, depthField, depthMm, methodChoices } from './inspection.js';

/** Call `set(bridge)` with each description. `parameters()` gives the what-if's query, as pairs. */
export function trialInspection(changed) {
  const onchange = () => {
    enable();
    changed();
  };
  const section = h('select', { name: 'inspect_section', onchange });
  const method = h('select', { name: 'inspect_method', onchange });
  const result = choice({ name: 'inspect_result', onchange }, RESULTS);
  const day = h('input', { name: 'inspect_date', type: 'date', onchange });
  const depth = Object.assign(depthBox(), { oninput: changed });
  const fields = h('div', { class: 'controls pairs' });
  const options = (pairs) => pairs.map(([value, label]) => h('option', { value }, label));
  let shown = null;

  function enable() {
    method.disabled = result.disabled = day.disabled = !section.value;
    depth.disabled = result.disabled || result.value !== 'crack';
  }

  return {
    element: card({ title: 'Try an inspection', note: 'See what a result would change, before it is paid for.' }, fields),
    section: () => section.value,
    set(bridge) {
      if (bridge === shown) return;
      shown = bridge;
      fill(section, options([['', 'None'], ['all', 'All sections'], ...bridge.sections.map(({ id }) => [id, id])]));
      fill(method, options(methodChoices(bridge)));
      fields.replaceChildren(
        field('Section', section),
        field('Method', method),
        field('Date, if later than now', day),
        field('Result', result),
        depthField(depth),
      );
      enable();
    },
    parameters: () =>
      [
        ...[section, method, result, day].map((one) => [one.name, !one.disabled && one.value]),
        ['inspect_depth_mm', !depth.disabled && depthMm(depth.value)],
      ].filter(([, value]) => value),
    reset() {
      section.value = '';
      enable();
    },
  };
}
