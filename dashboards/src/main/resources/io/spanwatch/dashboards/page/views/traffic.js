import { get, path } from '../lib/api.js';
import { chart } from '../lib/chart.js';
import { badge, bridgeLink, columns, empty, fill, h, tile } from '../lib/dom.js';
import { count, laneName, percent, signed, significant, time, whole, words } from '../lib/format.js';
import { table } from '../lib/table.js';
import { quantity } from '../lib/units.js';
import { findingsTable } from '../parts/findings.js';
import { laneCalendar } from '../parts/lane-calendar.js';
import { truckTable } from '../parts/trucks.js';

const SCALE_FAULTS = ['calibration-drift', 'implausible-weights'];

const counts = (byName) =>
  Object.entries(byName)
    .filter(([, n]) => n > 0)
    .sort((a, b) => b[1] - a[1]);

function totals({ traffic }) {
  const flags = traffic.sites.flatMap((site) => Object.values(site.flags)).reduce((sum, n) => sum + n, 0);
  return [
    tile('Vehicles counted', whole(traffic.vehicles), `${whole(traffic.vehicles_per_year)} a year`),
    tile(
      'Monitored hours',
      whole(traffic.monitored_hours),
      `${percent(Math.min(...traffic.sites.map((site) => site.coverage)), 1)} coverage${traffic.sites.length > 1 ? ' at the least' : ''}`,
    ),
    tile('Rejected rows', whole(traffic.rejected), `${count(flags, 'flag')} on counted vehicles`),
    tile(
      'Repeats left out',
      whole(traffic.duplicates),
      `also ${whole(traffic.other_lane_vehicles)} in other lanes, ${whole(traffic.excluded_vehicles)} excluded`,
    ),
  ];
}

function drift(shift, lane) {
  if (!lane.listed) return badge('warning', 'Not in the bridge file: adds no damage');
  if (!lane.drift) return h('span', { class: 'muted' }, 'Too few articulated trucks yet');
  const { baseline_kn: baseline, recent_kn: recent } = lane.drift;
  const off = lane.drifting;
  return [
    signed(percent(shift, 1)),
    ' ',
    off ? badge('warning', 'Check the calibration') : badge('good', 'No drift found'),
    h('small', { class: 'muted' }, `${quantity(recent, 'kN', significant)} lately, against ${quantity(baseline, 'kN', significant)} at first`),
  ];
}

function qualityTables(bridge) {
  const at = (instant) => time(instant, bridge().timezone);
  const site = { title: 'Site', value: (row) => row.site };
  const amount = (title, key) => ({ title, value: (row) => row[key], show: whole, number: true });
  return {
    lanes: table({
      title: 'Lanes',
      note: 'The steering axle of an articulated truck hardly feels its cargo, so a shift in its load points to the scale.',
      stack: true,
      columns: [
        { title: 'Lane', value: laneName },
        site,
        amount('Vehicles', 'vehicles'),
        amount('Vehicles a year', 'vehicles_per_year'),
        {
          title: 'Steering-axle drift',
          value: (lane) => lane.drift?.shift,
          show: (shift, lane) => drift(shift, lane),
          wide: true,
        },
      ],
    }),
    sites: table({
      title: 'Coverage and flags',
      note: 'Flagged vehicles are unusual, and are counted like the others.',
      stack: true,
      columns: [
        { title: 'Site', value: (row) => row.id },
        { title: 'From', value: (row) => row.monitored_from, show: at },
        { title: 'Until', value: (row) => row.monitored_until, show: at },
        amount('Monitored hours', 'monitored_hours'),
        { title: 'Coverage', value: (row) => row.coverage, show: (share) => percent(share, 1), number: true },
        {
          title: 'Flags',
          value: (row) =>
            counts(row.flags)
              .map(([flag, n]) => `${words(flag)}: ${whole(n)}`)
              .join('; ') || 'None',
          wide: true,
        },
      ],
    }),
    outages: table({
      title: 'Outages',
      note: 'Their damage is filled in at the mean rate.',
      empty: 'There has been no outage.',
      limit: 5,
      columns: [
        site,
        { title: 'From', value: (row) => row.from, show: at },
        { title: 'Until', value: (row) => row.until, only: 'csv' },
        amount('Hours', 'hours'),
      ],
    }),
    reasons: table({
      title: 'Rejects by reason',
      note: 'Rows that could not be used.',
      empty: 'No row has been rejected.',
      columns: [{ title: 'Reason', value: ([reason]) => reason, show: words }, amount('Rows', 1)],
    }),
    rejects: table({
      title: 'Latest rejects',
      limit: 5,
      columns: [{ title: 'File, line and cause', value: (text) => text, wide: true }],
    }),
  };
}

export default {
  path: 'traffic',
  title: 'Traffic',
  mount(root, { id }) {
    let current = null;
    const bridge = () => current;
    const none = empty(
      'No traffic has been measured yet',
      h('a', { href: bridgeLink(id, 'upload') }, 'Upload a file of vehicles'),
      ', or point the site’s recorder at this service.',
    );
    const tiles = h('div', { class: 'tiles' });
    const rate = chart({
      title: 'Rate per lane',
      note: 'The last 48 hours of data. The latest hour may be incomplete.',
      height: 240,
    });
    const trucks = (title, note) => truckTable({ title, note, limit: 5, bridge });
    const latest = trucks('Latest vehicles', 'Calibrated loads, with the damage at the section that each wears most.');
    const [heaviest, damaging] = [trucks('Heaviest vehicles'), trucks('Most damaging vehicles')];
    const quality = qualityTables(bridge);
    const [findings, calendar] = [findingsTable(), laneCalendar()];
    const measured = h(
      'div',
      { class: 'view' },
      tiles,
      [findings, calendar, latest, rate, heaviest, damaging].map((part) => part.element),
    );
    root.append(
      none,
      measured,
      h('h2', { class: 'group' }, 'Health of the data'),
      quality.lanes.element,
      quality.sites.element,
      columns(quality.outages.element, quality.reasons.element),
      quality.rejects.element,
    );
    return {
      async update({ bridge: description, assessment }) {
        const [detail, days] = await Promise.all([get(path`bridges/${id}/traffic`), get(path`bridges/${id}/lane-days`)]);
        const { sites, source } = assessment.traffic;
        const drifting = (site, { lane, direction }) =>
          assessment.data_quality.findings.some(
            (one) => SCALE_FAULTS.includes(one.kind) && one.site === site.id && one.lane === lane && one.direction === direction,
          );
        current = description;
        none.hidden = source === 'measured';
        measured.hidden = !none.hidden;
        fill(tiles, totals(assessment));
        findings.set(assessment.data_quality.findings);
        calendar.set(days);
        latest.set(detail.latest);
        heaviest.set(detail.heaviest);
        damaging.set(detail.most_damaging);
        rate.set({
          x: { name: `Hour (${current.timezone})`, type: 'hours', zone: current.timezone },
          y: { name: 'Vehicles an hour', whole: true },
          series: current.lanes.map((lane, i) => ({
            name: `${laneName(lane)}${current.sites.length > 1 ? `, ${lane.site}` : ''}`,
            points: detail.recent_hours.map((hour) => [Date.parse(hour.hour), hour.vehicles_by_lane[i]]),
          })),
        });
        quality.lanes.set(
          sites.flatMap((site) => [
            ...site.lanes.map((lane) => ({ ...lane, site: site.id, listed: true, drifting: drifting(site, lane) })),
            ...site.other_lanes.map((lane) => ({ ...lane, site: site.id })),
          ]),
        );
        quality.sites.set(sites);
        quality.outages.set(detail.outages);
        quality.reasons.set(counts(detail.rejects.by_reason));
        quality.rejects.set([...detail.rejects.latest].reverse());
        quality.rejects.element.hidden = detail.rejects.latest.length === 0;
      },
    };
  },
};
