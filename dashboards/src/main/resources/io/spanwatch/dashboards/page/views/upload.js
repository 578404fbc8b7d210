import { path, post } from '../lib/api.js';
import { field } from '../lib/dialog.js';
import { bridgeLink, button, card, fill, h, notice } from '../lib/dom.js';
import { count } from '../lib/format.js';
import { preview } from '../parts/preview.js';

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
const PREVIEWS_SHOWN = 5;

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
    let latestAsked = 0;
    const file = h('input', { type: 'file', name: 'file', onchange: inspect });
    const site = h('select', { name: 'site', onchange: inspect });
    const format = h(
      'select',
      { name: 'format', onchange: inspect },
      Object.entries(FORMATS).map(([value, label]) => h('option', { value }, label)),
    );
    const state = h('div', { class: 'outcome', role: 'status' });
    const previews = h('div', { class: 'view' });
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

    const send = (route) =>
      post(
        `${path`sites/${site.value}/${route}?name=${file.files[0].name}`}${format.value && path`&format=${format.value}`}`,
        file.files[0],
      );
    const working = (text) => fill(state, h('p', { class: 'progress' }, h('progress', { 'aria-label': text }), text));

    async function inspect() {
      const asked = ++latestAsked;
      previews.replaceChildren();
      fill(state);
      if (file.files.length === 0) return;
      working('Reading the file');
      try {
        const inspections = await send('previews');
        if (asked === latestAsked) offer(inspections);
      } catch (error) {
        if (asked === latestAsked)
          fill(state, notice('critical', 'The file was not read.', error.message), button('Try again', inspect));
      }
    }

    function offer(inspections) {
      const total = (key) => inspections.reduce((sum, one) => sum + one.recognised[key], 0);
      const usable = total('vehicles') + total('hour_notes') > 0;
      fill(
        state,
        notice(
          usable ? 'info' : 'critical',
          usable ? 'Nothing is stored yet.' : 'No row can be used.',
          `The file holds ${count(total('vehicles'), 'vehicle')}, and ${count(total('rejected'), 'row')} that cannot be used. `,
          inspections.length > PREVIEWS_SHOWN &&
            `The first ${PREVIEWS_SHOWN} of its ${inspections.length} parts are shown. `,
          usable
            ? 'Check the units, times and weights below before you store it.'
            : 'The reasons are below.',
        ),
        usable && button(`Store ${count(total('vehicles'), 'vehicle')} at site ${site.value}`, store, 'primary'),
      );
      previews.replaceChildren(...inspections.slice(0, PREVIEWS_SHOWN).map((one) => preview(one, bridge, site.value)));
    }

    async function store() {
      const lock = (disabled) =>
        [file, site, format].forEach((control) => {
          control.disabled = disabled;
        });
      lock(true);
      working('Storing the vehicles');
      try {
        const receipt = await send('vehicles');
        fill(
          state,
          notice(
            'good',
            'Stored.',
            `${count(receipt.accepted, 'vehicle')} accepted, ${count(receipt.rejected, 'row')} rejected. `,
            'Any that the site had already count once. A wrong file can be withdrawn under Deliveries. ',
            h('a', { href: bridgeLink(id) }, 'See the results'),
            '.',
          ),
        );
        previews.replaceChildren();
        file.value = '';
      } catch (error) {
        fill(
          state,
          notice('critical', 'The upload did not finish.', error.message, ' Sending it again counts no vehicle twice.'),
          button('Try again', store, 'primary'),
        );
      }
      lock(false);
    }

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
