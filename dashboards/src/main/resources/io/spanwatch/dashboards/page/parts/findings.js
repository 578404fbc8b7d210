// What is wrong with the records, and what has been done about it.
import { badge, bridgeLink, h, notice } from '../lib/dom.js';
import { count, date, laneName, words } from '../lib/format.js';
import { table } from '../lib/table.js';
import { glossed } from '../lib/units.js';

const SHOWN_IN_BRIEF = 3;
const lead = (finding) => `${words(finding.kind)}, ${finding.corrected ? 'corrected' : 'doubtful'}.`;

/** The first findings as notices. With a bridge's id, the rest are a link away. */
export function findingNotices({ findings, omitted_findings: omitted }, id) {
  const shown = id ? findings.slice(0, SHOWN_IN_BRIEF) : findings;
  const left = findings.length - shown.length + omitted;
  return [
    shown.map((finding) => notice(finding.corrected ? 'info' : 'warning', lead(finding), glossed(finding.message))),
    id && left > 0 && notice('info', null, h('a', { href: bridgeLink(id, 'traffic') }, `See ${count(left, 'more finding')}`)),
  ];
}

export const findingsTable = () =>
  table({
    title: 'Findings',
    note: 'Faults of the recorders. A doubtful one may make the bridge look safer than it is.',
    empty: 'The records look sound.',
    limit: 5,
    stack: true,
    columns: [
      {
        title: 'Kind',
        value: (finding) => finding.kind,
        show: (kind, finding) => [
          words(kind),
          h('small', null, finding.corrected ? badge('info', 'Corrected') : badge('warning', 'Doubtful')),
        ],
      },
      { title: 'Corrected', value: (finding) => finding.corrected, only: 'csv' },
      {
        title: 'Where',
        value: (finding) => finding.sensor ?? (finding.lane === null ? finding.site : `${laneName(finding)}, ${finding.site}`),
      },
      { title: 'From', value: (finding) => finding.from, show: (at) => date(at) },
      { title: 'Until', value: (finding) => finding.until, only: 'csv' },
      { title: 'What it means', value: (finding) => finding.message, show: glossed, wide: true },
    ],
  });
