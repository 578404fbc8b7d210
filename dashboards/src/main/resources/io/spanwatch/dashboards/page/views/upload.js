import { path, post } from '../lib/api.js';
import { field } from '../lib/dialog.js';
import { bridgeLink, card, fill, h, notice } from '../lib/dom.js';
import { count } from '../lib/format.js';
import { preview } from '../parts/preview.js';
import { uploadSteps } from '../parts/upload-steps.js';

const FORMATS = {
  '': 'Recognise it',
  table: 'Table (CSV, TSV, xlsx)',
  json: 'JSON or JSON Lines',
  tmg: 'TMG 2016',
  'tmg-pipe': 'TMG, with pipes',
  'tmg-2001': 'TMG 2001',
  castor: 'CASTOR',
  bedit: 'BeDIT',
  ditis: 'DITIS',
  mon: 'MON',
  siwim: 'SiWIM',
};

const offered = new Map();

/** The bridge's view starts with this file chosen, the next time that it opens. */
export function offerForUpload(bridgeId, file) {
  offered.set(bridgeId, file);
}

export default {
  path: 'upload',
  title: 'Upload',
  withoutResults: true,
  mount(root, { id }) {
    let bridge = null;
    const file = h('input', { type: 'file', name: 'file' });
    const site = h('select', { name: 'site' });
    const format = h(
      'select',
      { name: 'format' },
      Object.entries(FORMATS).map(([value, label]) => h('option', { value }, label)),
    );
    const { state, previews, inspect } = uploadSteps({
      controls: [file, site, format],
      noun: 'vehicle',
      send: (route) =>
        post(
          `${path`sites/${site.value}/${route}?name=${file.files[0].name}`}${format.value && path`&format=${format.value}`}`,
          file.files[0],
        ),
      summary(inspections) {
        const total = (key) => inspections.reduce((sum, one) => sum + one.recognised[key], 0);
        const vehicles = count(total('vehicles'), 'vehicle');
        return {
          holds: `${vehicles}, and ${count(total('rejected'), 'row')} that cannot be used`,
          check: 'the units, times and weights',
          action: total('vehicles') + total('hour_notes') > 0 && `Store ${vehicles} at site ${site.value}`,
        };
      },
      preview: (one) => preview(one, bridge, site.value),
      stored: (receipt) =>
        notice(
          'good',
          'Stored.',
          `${count(receipt.accepted, 'vehicle')} accepted, ${count(receipt.rejected, 'row')} rejected. `,
          'Any that the site had already count once. A wrong file can be withdrawn under Deliveries. ',
          h('a', { href: bridgeLink(id) }, 'See the results'),
          '.',
        ),
    });
    root.append(
      card(
        {
          title: 'Upload vehicles',
          note: 'Choose the file as the recorder wrote it; gzip and zip are fine. You see what it holds before anything is stored.',
        },
        h('div', { class: 'controls' }, field('File', file), field('Site', site), field('Format', format)),
        state,
      ),
      previews,
    );

    return {
      update(data) {
        bridge = data.bridge;
        fill(
          site,
          bridge.sites.map((name) => h('option', { value: name, 'data-key': name }, name)),
        );
        if (offered.get(bridge.id)) {
          const chosen = new DataTransfer();
          chosen.items.add(offered.get(bridge.id));
          file.files = chosen.files;
          offered.delete(bridge.id);
          inspect();
        }
      },
    };
  },
};
