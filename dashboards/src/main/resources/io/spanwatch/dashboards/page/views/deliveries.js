import { get, path } from '../lib/api.js';
import { field } from '../lib/dialog.js';
import { badge, button, fill, h } from '../lib/dom.js';
import { NONE, time, whole } from '../lib/format.js';
import { table } from '../lib/table.js';
import { revokeWithdrawal, withdrawDelivery, withdrawPeriod } from '../parts/withdrawal-dialog.js';

const ROUTES = { http: 'Upload or post', folder: 'Watched folder', mqtt: 'MQTT', kafka: 'Kafka topic', simulated: 'Simulated' };
const DELIVERIES_ON_A_PAGE = 200;

function subject({ delivery, vehicle, from, until, lane }) {
  if (delivery) return `Delivery ${delivery}`;
  if (vehicle) return `Vehicle ${vehicle}`;
  return `${time(from, 'UTC')} to ${time(until, 'UTC')}${lane === null ? '' : `, lane ${lane}`}`;
}

export default {
  path: 'deliveries',
  title: 'Deliveries',
  withoutResults: true,
  mount(root) {
    let zone = 'UTC';
    let before = null;
    let rows = [];
    const turnTo = (id) => {
      before = id;
    };
    const site = h('select', { name: 'site', onchange: () => turnTo(null) });
    const choices = h('div', { class: 'choices' }, field('Site', site));
    const earlier = button('Earlier', () => turnTo(rows.at(-1).id), 'quiet');
    const latest = button('Latest', () => turnTo(null), 'quiet');
    const amount = (title, key) => ({ title, value: (row) => row[key], show: whole, number: true });
    const action = (show) => ({ title: 'Action', only: 'page', number: true, show: (_, row) => show(row) });
    const deliveries = table({
      title: 'Deliveries',
      note: 'What has arrived, the latest first. A stream’s messages are grouped by the hour.',
      tools: [latest, earlier, button('Withdraw a period', () => withdrawPeriod(site.value))],
      empty: 'No delivery is recorded. Records from the first release have none, and can be withdrawn by period.',
      limit: 10,
      key: (row) => row.id,
      rowClass: (row) => row.withdrawn && 'withdrawn',
      stack: true,
      columns: [
        { title: 'Received', value: (row) => row.received_at, show: (at) => time(at) },
        {
          title: 'File',
          value: (row) => row.name,
          show: (name, row) => [name || NONE, h('small', { class: 'muted' }, row.id)],
          wide: true,
        },
        { title: 'Id', value: (row) => row.id, only: 'csv' },
        { title: 'Route', value: (row) => row.route, show: (route) => ROUTES[route] ?? route },
        { title: 'From', value: (row) => row.from, show: (at) => time(at, zone) },
        { title: 'Until', value: (row) => row.until, show: (at) => time(at, zone) },
        amount('Vehicles', 'vehicles'),
        amount('Rejected', 'rejected'),
        { title: 'Withdrawn', value: (row) => row.withdrawn, only: 'csv' },
        action((row) =>
          row.withdrawn ? badge('plain', 'Withdrawn') : button('Withdraw', () => withdrawDelivery(site.value, row.id), 'small'),
        ),
      ],
    });
    const log = table({
      title: 'Withdrawals',
      note: 'Each acts on what was stored before it, and erases nothing.',
      empty: 'Nothing has been withdrawn.',
      key: (row) => row.id,
      rowClass: (row) => row.revoked && 'withdrawn',
      stack: true,
      columns: [
        { title: 'Made', value: (row) => row.at, show: (at) => time(at) },
        { title: 'Id', value: (row) => row.id, only: 'csv' },
        { title: 'Takes out', value: subject },
        {
          title: 'Reason',
          value: (row) => row.note,
          show: (note, { revoked }) => [
            note || NONE,
            revoked && h('small', null, `Revoked ${time(revoked.at)}${revoked.note ? `: ${revoked.note}` : ''}`),
          ],
          wide: true,
        },
        { title: 'Revoked at', value: (row) => row.revoked?.at, only: 'csv' },
        action((row) =>
          row.revoked ? badge('plain', 'Revoked') : button('Revoke', () => revokeWithdrawal(site.value, row.id), 'small'),
        ),
      ],
    });
    root.append(choices, deliveries.element, log.element);

    return {
      update({ bridge }) {
        zone = bridge.timezone;
        choices.hidden = bridge.sites.length === 1;
        fill(
          site,
          bridge.sites.map((name) => h('option', { value: name, 'data-key': name }, name)),
        );
      },
      async poll() {
        const asked = site.value;
        const [arrived, withdrawals] = await Promise.all([
          get(before ? path`sites/${asked}/deliveries?before=${before}` : path`sites/${asked}/deliveries`),
          get(path`sites/${asked}/withdrawals`),
        ]);
        if (asked !== site.value) return;
        rows = arrived;
        earlier.hidden = rows.length < DELIVERIES_ON_A_PAGE;
        latest.hidden = before === null;
        deliveries.set(rows);
        log.set([...withdrawals].reverse());
      },
    };
  },
};
