// A bridge's file as text.
import { get, path } from '../lib/api.js';
import { bridgeLink, h, notice } from '../lib/dom.js';
import { bridgeEditor } from '../parts/bridge-editor.js';

/** `findName` gives the file's name, and may be async. */
export function mountFile(root, findName) {
  let editor = null;
  let refused = false;

  async function open() {
    const name = await findName();
    const own = bridgeEditor({
      name: () => name,
      key: `bridges/${name}`,
      saved(id) {
        location.hash = bridgeLink(id);
      },
    });
    await own.open();
    root.append(own.notes, h('div', { class: 'workbench' }, own.area, own.results), own.bar);
    return own;
  }

  return {
    async poll() {
      if (editor || refused) return editor?.poll();
      try {
        editor = await open();
      } catch (error) {
        refused = error.status === 400 || error.status === 404;
        if (!refused) throw error;
        root.append(notice('warning', 'The file cannot be edited here.', error.message));
      }
    },
  };
}

export default {
  path: 'edit',
  title: 'Edit',
  withoutResults: true,
  mount: (root, { id }) => mountFile(root, async () => (await get(path`bridge-files?bridge=${id}`))[0].name),
};
