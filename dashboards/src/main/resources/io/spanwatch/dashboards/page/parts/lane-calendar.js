// Each lane's days as a calendar: a column for each week, and a row for each weekday.
import { csvButton } from '../lib/csv.js';
import { card, fill, h } from '../lib/dom.js';
import { count, date, dayAndMonth, fixed, laneName, significant, whole, words } from '../lib/format.js';
import { quantity } from '../lib/units.js';

const DAY_MS = 86400000;
const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
/** With more weeks than this, the figures move from the cells into their tooltips. */
const WEEKS_WITH_FIGURES = 20;
const STATES = { sound: ['', 'Sound'], 'left-out': ['×', 'Left out'], doubtful: ['?', 'Doubtful'] };

/** Days count from Monday, 29 December 1969. */
const numberOf = (day) => Date.parse(day) / DAY_MS + 3;

function cell(day, busiest, roomy) {
  if (!day) return h('td', { class: 'day absent' });
  const [symbol, state] = STATES[day.state];
  const steering = day.steering_kn === null ? null : quantity(day.steering_kn, 'kN', significant);
  const label = [
    `${date(day.day)}: ${count(day.vehicles, 'vehicle')} in ${count(day.monitored_hours, 'monitored hour')}`,
    steering && `steering axles ${steering}`,
    day.finding ? `${state.toLowerCase()} (${words(day.finding).toLowerCase()})` : 'sound',
  ]
    .filter(Boolean)
    .join('; ');
  return h(
    'td',
    { class: `day ${day.state}`, title: label, 'aria-label': label, style: `--busy: ${fixed(day.vehicles / busiest, 2)}` },
    roomy ? [`${symbol} ${whole(day.vehicles)}`, h('small', null, steering)] : symbol,
  );
}

function grid(lane, name, weeks) {
  const byNumber = new Map(lane.days.map((day) => [numberOf(day.day), day]));
  const busiest = Math.max(1, ...lane.days.map((day) => day.vehicles));
  const roomy = weeks.length <= WEEKS_WITH_FIGURES;
  const step = roomy ? 1 : 4;
  return h(
    'table',
    { class: `calendar ${roomy ? 'roomy' : ''}` },
    h('caption', null, name),
    h(
      'tr',
      null,
      h('td'),
      weeks
        .filter((_, i) => i % step === 0)
        .map((week) => h('th', { scope: 'col', colspan: step }, dayAndMonth((7 * week - 3) * DAY_MS, 'UTC'))),
    ),
    WEEKDAYS.map((weekday, row) =>
      h(
        'tr',
        null,
        h('th', { scope: 'row' }, weekday),
        weeks.map((week) => cell(byNumber.get(7 * week + row), busiest, roomy)),
      ),
    ),
  );
}

export function laneCalendar() {
  const body = h('div', { class: 'calendars', tabindex: 0, role: 'group', 'aria-label': 'Days of each lane' });
  const key = (state, text, symbol) => h('span', null, h('i', { class: `day ${state}`, style: '--busy: 0.8' }, symbol), text);
  let shown = [];
  const csv = csvButton('Days of each lane', () => [
    ['Site', 'Lane', 'Direction', 'Day', 'Monitored hours', 'Vehicles', 'Steering axle (kN)', 'State', 'Finding'],
    ...shown.flatMap(({ site, lane, direction, days }) =>
      days.map((day) => [site, lane, direction, day.day, day.monitored_hours, day.vehicles, day.steering_kn, day.state, day.finding]),
    ),
  ]);
  const element = card(
    {
      title: 'Days of each lane',
      note: 'Vehicles and the mean steering axle of articulated trucks, by UTC day, for the latest year. Darker is busier.',
      tools: csv,
    },
    h(
      'div',
      { class: 'legend' },
      Object.entries(STATES).map(([state, [symbol, text]]) => key(state, text, symbol)),
      key('absent', 'Not monitored'),
    ),
    body,
  );
  return {
    element,
    set(lanes) {
      if (lanes === shown) return;
      shown = lanes;
      const all = lanes.flatMap((lane) => lane.days.map((day) => Math.floor(numberOf(day.day) / 7)));
      element.hidden = all.length === 0;
      if (element.hidden) return;
      const last = all.reduce((a, b) => Math.max(a, b));
      const first = Math.max(last - 53, all.reduce((a, b) => Math.min(a, b)));
      const weeks = Array.from({ length: last - first + 1 }, (_, i) => first + i);
      const sites = new Set(lanes.map((lane) => lane.site)).size;
      fill(
        body,
        lanes.map((lane) => grid(lane, `${laneName(lane)}${sites > 1 ? `, ${lane.site}` : ''}`, weeks)),
      );
    },
  };
}
