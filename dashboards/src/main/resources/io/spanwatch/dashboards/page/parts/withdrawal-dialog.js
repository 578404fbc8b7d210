// Withdraws a site's vehicles: first what that would remove, and then the confirmation.
import { path, post } from '../lib/api.js';
import { field, formDialog, noteField } from '../lib/dialog.js';
import { h, toast } from '../lib/dom.js';
import { count, time, whole } from '../lib/format.js';
import { quantity } from '../lib/units.js';

function removal({ vehicles, brought_again: again, rejected_rows: rejected, from, until, heaviest_gross_kn: heaviest }) {
  return [
    vehicles === 0
      ? 'This would remove no vehicle that counts now.'
      : vehicles === 1
        ? `This removes 1 vehicle of ${quantity(heaviest, 'kN', whole)}, at ${time(from)}.`
        : `This removes ${count(vehicles, 'vehicle')}, from ${time(from)} to ${time(until)}. The heaviest weighs ${quantity(heaviest, 'kN', whole)}.`,
    again > 0 && `Other deliveries brought ${count(again, 'vehicle')} of it too, which will still count.`,
    rejected > 0 && `It also takes out ${count(rejected, 'rejected row')}.`,
    'Every bridge that the site feeds is assessed again. Nothing is erased, and the withdrawal can be revoked.',
  ]
    .filter(Boolean)
    .join(' ');
}

async function confirm(site, title, choice) {
  const address = path`sites/${site}/withdrawals`;
  const { removes } = await post(`${address}?dry_run=true`, choice);
  formDialog({
    title,
    text: removal(removes),
    fields: noteField('Reason'),
    action: 'Withdraw',
    async submit({ note }) {
      const done = await post(address, { ...choice, note });
      toast(`Withdrawn: ${count(done.removes.vehicles, 'vehicle')}.`);
    },
  });
}

const told = (promise) => promise.catch((error) => toast(error.message));

export const withdrawDelivery = (site, delivery) => told(confirm(site, `Withdraw delivery ${delivery}`, { delivery }));

export const withdrawVehicle = (site, vehicle) => told(confirm(site, 'Withdraw this vehicle', { vehicle }));

export function withdrawPeriod(site) {
  const moment = (name) => h('input', { type: 'datetime-local', name, required: true });
  formDialog({
    title: `Withdraw a period at site ${site}`,
    text: 'It takes out what is stored now. Records that you send afterwards count.',
    fields: [
      field('From (UTC)', moment('from')),
      field('Until (UTC)', moment('until'), 'The first moment after the period.'),
      field('Lane', h('input', { type: 'number', name: 'lane', min: 0, step: 1 }), 'Leave it empty for every lane.'),
    ],
    action: 'Show what it removes',
    submit: ({ from, until, lane }) =>
      confirm(site, 'Withdraw the period', { from: `${from}Z`, until: `${until}Z`, lane: lane === '' ? null : Number(lane) }),
  });
}

export function revokeWithdrawal(site, id) {
  formDialog({
    title: 'Revoke the withdrawal',
    text: 'Its vehicles will count again. The log keeps both the withdrawal and this.',
    fields: noteField('Reason'),
    action: 'Revoke',
    async submit({ note }) {
      await post(path`sites/${site}/withdrawals/${id}/revocation`, { note });
      toast('The withdrawal is revoked.');
    },
  });
}
