import { button, fill, h, notice } from './dom.js';

export const field = (label, control, hint) =>
  h('label', { class: 'field' }, h('span', null, label), control, hint && h('small', { class: 'muted' }, hint));

export const noteField = (label, hint) => field(label, h('textarea', { name: 'note', rows: 3, maxlength: 2000 }), hint);

/**
 * Opens a form over the page. `submit` gets its values by name. If that throws, the form stays as
 * it was typed and shows the reason. `closed` is told whether it went through.
 */
export function formDialog({ title, text, fields, action, submit, closed }) {
  const failure = h('div', { role: 'alert' });
  const confirm = h('button', { type: 'submit', class: 'primary' }, action);
  const form = h(
    'form',
    null,
    h('h2', null, title),
    text && h('p', null, text),
    fields,
    failure,
    h(
      'div',
      { class: 'actions' },
      button('Cancel', () => dialog.close()),
      confirm,
    ),
  );
  const dialog = h('dialog', { 'aria-label': title }, form);
  let sending = false;

  form.onsubmit = async (event) => {
    event.preventDefault();
    if (sending) return;
    sending = true;
    confirm.setAttribute('aria-busy', 'true');
    fill(failure);
    try {
      await submit(Object.fromEntries(new FormData(form)));
      dialog.close('done');
    } catch (error) {
      fill(failure, notice('critical', null, error.message));
    }
    sending = false;
    confirm.removeAttribute('aria-busy');
  };
  dialog.addEventListener('close', () => {
    dialog.remove();
    closed?.(dialog.returnValue === 'done');
  });
  document.body.append(dialog);
  dialog.showModal();
}
