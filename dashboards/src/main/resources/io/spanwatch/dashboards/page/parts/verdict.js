// A bridge's state in plain words.
import { bridgeLink, h } from '../lib/dom.js';
import { count, date, plain, probability, threshold } from '../lib/format.js';
import { leadingName } from './lifetime.js';

function named(sections) {
  const ids = sections.map((section) => section.id);
  if (ids.length > 3) return count(ids.length, 'section');
  return ids.length === 1 ? `section ${ids[0]}` : `sections ${ids.slice(0, -1).join(', ')} and ${ids.at(-1)}`;
}

/** The sections whose repair is forecast first, and its year. */
export function firstRepair(sections) {
  const year = Math.min(...sections.map((section) => section.next_repair_calendar_year ?? Infinity));
  return {
    year: Number.isFinite(year) ? year : null,
    sections: sections.filter((one) => one.next_repair_calendar_year === year),
  };
}

export const worstSection = (sections) =>
  sections.reduce((worst, one) =>
    (one.damage === worst.damage ? one.annual_damage > worst.annual_damage : one.damage > worst.damage) ? one : worst,
  );

function headline(bridge, assessment) {
  const due = assessment.sections.filter((section) => section.probability >= bridge.fatigue.repair_probability);
  const first = firstRepair(assessment.sections);
  if (due.length > 0) return `Fatigue repair is due now at ${named(due)}.`;
  if (first.year)
    return `No fatigue repair is due yet. The next is forecast for ${first.year}, at ${named(first.sections)}.`;
  return assessment.age_years >= bridge.lifetime_years
    ? 'No section has reached the repair threshold. The bridge has outlived its stated lifetime, so nothing is forecast.'
    : `No fatigue repair is forecast within the bridge’s lifetime, to ${assessment.forecast.at(-1).calendar_year}.`;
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
  const worst = worstSection(assessment.sections);
  const basis = !leadingName(assessment)
    ? 'Under design traffic'
    : assessment.provisional
      ? 'Provisionally'
      : 'Under measured traffic';
  return [
    h('p', { class: 'headline' }, headline(bridge, assessment)),
    h(
      'p',
      null,
      `${basis}, as of ${date(assessment.as_of, bridge.timezone)}, the most worn section is `,
      h('a', { href: bridgeLink(bridge.id, 'sections', worst.id) }, worst.id),
      ` at ${plain(worst.x_m)} m. Its probability of fatigue failure is ${probability(worst.probability)}, `,
      `against a repair threshold of ${threshold(bridge.fatigue.repair_probability)}.`,
      alerting(summary),
    ),
  ];
}
