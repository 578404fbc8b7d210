// One study: its run, and its report or its text.
import { download, get, getText, now, path, post } from '../lib/api.js';
import { badge, button, empty, fill, h, notice, toast } from '../lib/dom.js';
import { capital, percent, time } from '../lib/format.js';
import { editor } from './editor.js';

const STARTER = `# Limit states typed as formulas. The figures are made up: put in your own.
# A formula has no units of its own, so keep them consistent.
name: A corroding hanger

sweep: # each value is solved in turn
  year: {from: 0, to: 100, step: 20}

variables: # normal, lognormal, gumbel, uniform, triangular, exponential or weibull
  strength_kn: {distribution: lognormal, mean: 500, cov: 0.07}
  loss_per_year: {distribution: triangular, min: 0, mode: 0.001, max: 0.004}
  load_kn: {distribution: gumbel, mean: 250, cov: 0.1}

limit_states: # failure is where a formula is negative
  hanger: strength_kn * (1 - loss_per_year * year) - load_kn
`;

export const studyLink = (...parts) => ['#/studies', ...parts.map(encodeURIComponent)].join('/');

const underWay = (run) => run?.state === 'waiting' || run?.state === 'running';
const say = (error) => toast(error.message);

/** Runs the saved file, or cancels the run that is under way. */
export function runButton({ name, run, report }, kind) {
  return underWay(run)
    ? button('Cancel', () => post(path`studies/${name}/cancellation`, {}).catch(say), kind.replace('primary', ''))
    : button(report ? 'Run again' : 'Run', () => post(path`studies/${name}/runs`, new Blob()).catch(say), kind);
}

export function runMark({ run, report, problem }) {
  if (run?.state === 'waiting') return badge('info', 'Waiting');
  if (run?.state === 'running') return badge('info', run.progress ? `Running, ${percent(run.progress)}` : 'Running');
  if (run?.state === 'failed') return badge('critical', 'Failed', run.failure);
  if (problem) return badge('critical', 'Cannot be read');
  return [
    run?.state === 'cancelled' && badge('plain', 'Cancelled'),
    report ? (report.changed.length > 0 ? badge('warning', 'Out of date') : badge('good', 'Up to date')) : !run && badge('plain', 'Not run yet'),
  ];
}

function runState({ run }) {
  if (run?.state === 'failed') return notice('critical', 'The run failed.', run.failure);
  if (run?.state === 'cancelled') return notice('info', null, 'The run was cancelled.');
  if (!underWay(run)) return null;
  const seconds = Math.max(0, Math.round((now() - Date.parse(run.asked_at)) / 1000));
  return h(
    'p',
    { class: 'progress' },
    h('progress', { max: 1, value: run.progress, 'aria-label': 'Progress of the study' }),
    run.state === 'waiting' ? 'Waiting for another study' : `${run.progress ? percent(run.progress) : 'Running'}, after ${seconds} s`,
  );
}

function mountReport(root, name) {
  const notes = h('div', { class: 'notes' });
  const none = empty('There is no report yet', 'Run the study. You can leave this page meanwhile.');
  // The report runs no script. It shares the page's origin only so that its height can be read.
  const frame = h('iframe', { class: 'report', title: 'The study’s report', sandbox: 'allow-same-origin', hidden: true });
  const fit = () => {
    const page = frame.contentDocument?.documentElement;
    if (page) frame.style.height = `${page.offsetHeight + 4}px`;
  };
  let shown = null;
  frame.addEventListener('load', fit);
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(frame);
  root.append(notes, none, frame);
  return async ({ report, run, problem }) => {
    if (report && report.made_at !== shown) frame.srcdoc = await getText(path`studies/${name}/report`);
    shown = report?.made_at;
    frame.hidden = !report;
    none.hidden = Boolean(report);
    fill(
      notes,
      problem && notice('warning', null, `${problem}.`),
      report?.changed.length > 0 &&
        notice('warning', 'Out of date, or from unsaved text.', `What this report was made from differs now: ${report.changed.join(', ')}.`),
      report && run && run.state !== 'done' && notice('info', null, `This is the report of the earlier run, of ${time(report.made_at)}.`),
    );
  };
}

function mountText(root, name) {
  async function run() {
    if (!(await own.check())) throw new Error('Nothing was run, because the text has not passed its check.');
    await post(path`studies/${name}/runs`, own.content());
    location.hash = studyLink(name);
  }
  const own = editor({
    folder: 'studies',
    name: () => name,
    key: `studies/${name}`,
    starter: STARTER,
    checked: (answer) => answer?.kind && `This is a ${answer.kind} study, and it is ready to run.`,
    tools: button('Run this text', () => run().catch(say)),
  });
  let opened = false;
  return async () => {
    if (opened) return own.poll();
    await own.open();
    root.append(own.notes, own.area, own.bar);
    opened = true;
  };
}

export function mountStudy(root, name, editing) {
  const head = h('div', { class: 'heading' });
  const state = h('div', { class: 'notes' });
  const tab = (title, current, ...parts) => h('a', { href: studyLink(name, ...parts), 'aria-current': current && 'page' }, title);
  const fetchFile = (route, ending) => () =>
    download(`${path`studies/${name}`}/${route}`, name.replace(/\.ya?ml$/i, ending)).catch(say);
  root.append(head, h('nav', { class: 'tabs', 'aria-label': 'Views of this study' }, tab('Report', !editing), tab('Edit', editing, 'edit')), state);
  const update = (editing ? mountText : mountReport)(root, name);
  return {
    async poll() {
      const study = await get(path`studies/${name}/summary`);
      const { title, kind, report, run } = study;
      fill(
        head,
        h(
          'div',
          null,
          h('div', { class: 'title' }, h('h1', null, title), kind && runMark(study)),
          h('p', { class: 'muted' }, [kind && `${capital(kind)} study`, name, report && `report of ${time(report.made_at)}`].filter(Boolean).join(' · ')),
        ),
        h(
          'div',
          { class: 'tools' },
          report && !editing && [button('Download report', fetchFile('report', '-report.html')), button('Download JSON', fetchFile('result', '.json'))],
          (underWay(run) || (kind && !editing)) && runButton(study, 'primary'),
        ),
      );
      fill(state, runState(study), study.notes.map((note) => notice('info', null, note)));
      await update(study);
    },
  };
}
