import { path, post } from '../lib/api.js';
import { formDialog, noteField } from '../lib/dialog.js';
import { badge, bridgeLink, button, h, toast } from '../lib/dom.js';
import { ago, capital, count, time, words } from '../lib/format.js';
import { table } from '../lib/table.js';
import { glossed } from '../lib/units.js';

const waiting = (alert) => alert.state === 'firing' && !alert.acknowledged;

function acknowledge(alerts) {
  const one = alerts.length === 1;
  const left = [...alerts];
  formDialog({
    title: one ? 'Acknowledge the alert' : `Acknowledge ${count(alerts.length, 'alert')}`,
    text: one && alerts[0].message,
    fields: noteField(
      'Note',
      'Say what is being done. An alert stays until its cause is gone; an overweight alert ends here.',
    ),
    action: 'Acknowledge',
    async submit({ note }) {
      for (; left.length > 0; left.shift()) {
        await post(path`bridges/${left[0].bridge}/alerts/${left[0].id}/acknowledgement`, { note }).catch((error) => {
          if (one || error.status !== 409) throw error;
        });
      }
      toast(one ? 'The alert is acknowledged.' : 'The alerts are acknowledged.');
    },
  });
}

function what(message, alert) {
  const seen = alert.acknowledged;
  return [
    glossed(message),
    seen && h('small', { class: 'muted' }, `Acknowledged ${time(seen.at)}${seen.note ? `: ${seen.note}` : ''}`),
  ];
}

/** A table of alerts. With `nameOf(bridgeId)` it is for the fleet, and says which bridge. */
export function alertTable({ title, note, empty, limit, nameOf }) {
  let rows = [];
  const all = button('Acknowledge all', () => acknowledge(rows.filter(waiting)), 'quiet');
  const where = (_, { bridge, section }) =>
    section
      ? h('a', { href: bridgeLink(bridge, 'sections', section) }, nameOf && `${nameOf(bridge)}, `, section)
      : nameOf && h('a', { href: bridgeLink(bridge) }, nameOf(bridge));
  const list = table({
    title,
    note,
    empty,
    limit,
    tools: all,
    stack: true,
    key: (alert) => `${alert.bridge} ${alert.id} ${alert.fired_at}`,
    columns: [
      {
        title: 'Severity',
        value: (alert) => alert.severity,
        show: (severity, alert) =>
          alert.state === 'firing' ? badge(severity, capital(severity)) : badge('good', 'Resolved'),
      },
      { title: 'State', value: (alert) => alert.state, only: 'csv' },
      { title: 'Bridge', value: (alert) => alert.bridge, only: 'csv' },
      { title: 'Section', value: (alert) => alert.section, only: 'csv' },
      {
        title: 'Kind',
        value: (alert) => alert.kind,
        show: (kind, alert) => [words(kind), h('small', null, where(kind, alert))],
      },
      { title: 'What happened', value: (alert) => alert.message, show: what, wide: true },
      { title: 'Value', value: (alert) => alert.value, only: 'csv' },
      { title: 'Threshold', value: (alert) => alert.threshold, only: 'csv' },
      {
        title: 'Since',
        value: (alert) => alert.changed_at,
        show: (at) => h('span', { title: time(at) }, capital(ago(at))),
      },
      { title: 'Acknowledged at', value: (alert) => alert.acknowledged?.at, only: 'csv' },
      { title: 'Note', value: (alert) => alert.acknowledged?.note, only: 'csv' },
      {
        title: 'Action',
        only: 'page',
        number: true,
        show: (_, alert) => waiting(alert) && button('Acknowledge', () => acknowledge([alert]), 'small'),
      },
    ],
  });
  return {
    element: list.element,
    set(alerts) {
      rows = alerts;
      all.hidden = alerts.filter(waiting).length < 2;
      list.set(alerts);
    },
  };
}
