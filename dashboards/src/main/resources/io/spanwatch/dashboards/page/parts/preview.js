// What a file turned out to hold, before it is stored.
import { chart } from '../lib/chart.js';
import { badge, card, columns, facts, h, notice } from '../lib/dom.js';
import { NONE, laneName, time, whole, words } from '../lib/format.js';
import { table } from '../lib/table.js';
import { inUnits, quantity } from '../lib/units.js';
import { findingNotices } from './findings.js';
import { truckTable } from './trucks.js';

const SEPARATORS = { ',': 'comma', ';': 'semicolon', '\t': 'tab', '|': 'pipe' };

function filled(part, content) {
  part.set(content);
  return part.element;
}

function recognised(
  { recognised: file, from, to, missing_hours: missing, no_truck_hours: noTrucks, rejected_by_reason: reasons, data_quality: quality },
  zone,
) {
  const given = (label, value) => value && [label, value];
  return card(
    { title: 'What was recognised', note: file.source },
    facts([
      ['Format', `${file.format}, ${file.encoding}`],
      given('Separator', SEPARATORS[file.delimiter] ?? file.delimiter),
      given('Decimal mark', file.decimal_mark),
      given('Dates', file.date_order),
      ['First vehicle', time(from, zone)],
      ['Last vehicle', time(to, zone)],
      ['Vehicles', whole(file.vehicles)],
      ['Data quality', words(quality.status)],
      [
        'Rejected rows',
        Object.entries(reasons)
          .map(([reason, n]) => `${words(reason)}: ${whole(n)}`)
          .join('; ') || 'None',
      ],
      missing + noTrucks > 0 && ['Hours marked', `${whole(missing)} missing, ${whole(noTrucks)} with no trucks`],
      given('Columns left out', file.ignored_columns.join(', ')),
    ]),
    file.notes.map((note) => notice('info', null, note)),
  );
}

export function preview(inspection, bridge, site) {
  const amount = (title, key) => ({ title, value: (row) => row[key], show: whole, number: true });
  const counted = (lane) =>
    bridge.lanes.some(
      (own) =>
        own.site === (lane.site ?? site) &&
        own.lane === lane.lane &&
        (own.direction === null || own.direction === lane.direction),
    );
  const weights = filled(chart({ title: 'Gross weights', empty: 'There are no vehicles.', height: 220 }), {
    x: { name: 'Gross vehicle weight (kN)', min: 0 },
    y: { name: 'Vehicles', whole: true },
    series: [
      {
        kind: 'bars',
        points: inspection.gross_weights.map((bin) => [
          (bin.from_kn + bin.to_kn) / 2,
          bin.vehicles,
          `${whole(inUnits(bin.from_kn, 'kN'))} to ${quantity(bin.to_kn, 'kN', whole)}`,
        ]),
      },
    ],
  });
  const lanes = filled(
    table({
      title: 'Lanes',
      columns: [
        {
          title: 'Lane',
          value: laneName,
          show: (name, lane) => [name, !counted(lane) && h('small', null, badge('warning', 'Not on this bridge'))],
        },
        amount('Vehicles', 'vehicles'),
        amount('Mean (kN)', 'mean_gross_kn'),
        amount('Heaviest (kN)', 'heaviest_gross_kn'),
      ],
    }),
    inspection.lanes,
  );
  const fields = filled(
    table({
      title: 'Columns',
      limit: 6,
      columns: [
        { title: 'In the file', value: (column) => column.name },
        { title: 'Read as', value: (column) => column.field, show: words },
        { title: 'Unit', value: (column) => column.unit ?? NONE },
      ],
    }),
    inspection.recognised.columns,
  );
  return h(
    'div',
    { class: 'view' },
    findingNotices(inspection.data_quality),
    inspection.data_quality.remarks.map((remark) => notice('info', null, remark)),
    columns(recognised(inspection, bridge.timezone), weights),
    inspection.first_rejects.length > 0 &&
      filled(
        table({
          title: 'First rejects',
          limit: 5,
          columns: [
            amount('Line', 'line'),
            { title: 'Cause', value: (row) => row.message, wide: true },
            { title: 'Row', value: (row) => row.row, only: 'csv' },
          ],
        }),
        inspection.first_rejects,
      ),
    columns(fields, lanes),
    filled(
      truckTable({
        title: 'First vehicles',
        note: `Times are in ${bridge.timezone}.`,
        limit: 5,
        bridge: () => bridge,
        damage: false,
      }),
      inspection.first_vehicles,
    ),
  );
}
