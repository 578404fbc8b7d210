import { get } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { alertTable } from '../parts/alert-table.js';

export default {
  path: 'alerts',
  title: 'Alerts',
  mount(root) {
    let names = new Map();
    const nameOf = (id) => names.get(id) ?? id;
    const firing = alertTable({
      title: 'Firing',
      note: 'An alert steps down once its value is under half the threshold, never by waiting.',
      empty: 'No alert is firing.',
      limit: 25,
      nameOf,
    });
    const resolved = alertTable({ title: 'Resolved', empty: 'No alert has resolved yet.', limit: 10, nameOf });
    root.append(h('h1', null, 'Alerts'), firing.element, resolved.element);
    return {
      async poll() {
        const alerts = await get('alerts');
        if (alerts.some((alert) => !names.has(alert.bridge))) {
          names = new Map((await get('bridges')).map((row) => [row.id, row.name]));
        }
        firing.set(alerts.filter((alert) => alert.state === 'firing'));
        resolved.set(alerts.filter((alert) => alert.state !== 'firing'));
      },
    };
  },
};
