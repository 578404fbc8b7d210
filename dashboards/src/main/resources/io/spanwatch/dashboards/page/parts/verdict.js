// A bridge's state in plain words. The assessment decides it; this only writes it down.
import { bridgeLink, h } from '../lib/dom.js';
import { count, date, plain, probability, threshold } from '../lib/format.js';
import { quantity } from '../lib/units.js';
import { RESTS_ON } from './lifetime.js';
import { qualityMark } from './marks.js';

/** Takes a verdict, a section or a row of the fleet. */
export const nextRepair = (result) => (result.repair_due ? 'Due now' : String(result.next_repair_calendar_year ?? 'None'));

/** "2033 to 2038", or null where the scatter between days does not move the year. */
export function repairRange({ next_repair_range: range }) {
  return range?.earliest && range.earliest !== range.latest ? `${range.earliest} ${range.latest ? `to ${range.latest}` : 'or later'}` : null;
}

function alerting({ firing_critical: critical, firing_warnings: warnings }) {
  const kinds = [critical > 0 && count(critical, 'critical alert'), warnings > 0 && count(warnings, 'warning')].filter(
    Boolean,
  );
  return (
    kinds.length > 0 && h('strong', null, ` ${kinds.join(' and ')} ${critical + warnings === 1 ? 'is' : 'are'} firing.`)
  );
}

export function verdict({ bridge, assessment, summary }) {
  const { headline, rests_on: restsOn, worst_section: worstId, uncertainty, inspection_advice: advice } = assessment.verdict;
  const worst = assessment.sections.find((section) => section.id === worstId);
  const provisional = assessment.provisional && restsOn === 'measured-traffic';
  return [
    h('p', { class: 'headline' }, headline, ' ', qualityMark(assessment.data_quality.status, restsOn !== 'design-traffic')),
    h(
      'p',
      null,
      provisional ? 'Provisionally' : `Under ${RESTS_ON[restsOn].toLowerCase()}`,
      `, as of ${date(assessment.as_of, bridge.timezone)}, the worst section is `,
      h('a', { href: bridgeLink(bridge.id, 'sections', worst.id) }, worst.id),
      ` at ${quantity(worst.x_m, 'm')}. Its probability of fatigue failure is ${probability(worst.probability)}, `,
      `against a repair threshold of ${threshold(bridge.fatigue.repair_probability)}.`,
      alerting(summary),
    ),
    advice && h('p', null, advice),
    uncertainty && h('p', { class: 'muted' }, uncertainty),
  ];
}
