import { csvButton } from './csv.js';
import { button, card, fill, h, svg } from './dom.js';
import { date, plain, significant, time } from './format.js';
import { scale } from './scale.js';
import { headed } from './units.js';

export const COLOURS = {
  measured: '#0b5fa5',
  design: '#77828f',
  other: '#c4560c',
  warning: '#9a6200',
  critical: '#b3261e',
  ink: '#17212b',
};
const PALETTE = [COLOURS.measured, COLOURS.other, '#00805c', '#9a4a86', '#8a6d00', '#3d4652'];
const DASHES = [[], [7, 4], [2, 3], [9, 3, 2, 3]];
const SYMBOLS = {
  circle: 'M8 6a4 4 0 1 0 8 0a4 4 0 1 0-8 0',
  triangle: 'M12 1l5 9H7z',
  diamond: 'M12 1l5 5l-5 5l-5-5z',
};
const MUTED = '#566270';

/** Styles to spread into a series, so that the same thing looks the same everywhere. */
export const MEASURED = { name: 'Measured traffic', colour: COLOURS.measured, dash: DASHES[0] };
export const DESIGN = { name: 'Design traffic', colour: COLOURS.design, dash: DASHES[1], behind: true };

function legendKey({ kind, colour, dash, symbol, behind }) {
  const shape =
    kind === 'bars' || kind === 'band'
      ? { d: 'M6 1h12v10H6z', fill: colour, 'fill-opacity': behind || kind === 'band' ? 0.25 : 1, stroke: colour }
      : kind === 'points'
        ? { d: SYMBOLS[symbol], fill: colour }
        : { d: 'M0 6h24', stroke: colour, 'stroke-width': 2, 'stroke-dasharray': dash.join(' ') };
  return svg('svg', { width: 24, height: 12, 'aria-hidden': 'true' }, svg('path', shape));
}

/** The area between each point's y and its fifth value. */
function band({ points, colour }, across, up) {
  const outline = [...points, ...points.map((point) => [point[0], point[4]]).reverse()];
  const placed = outline.map(([x, y]) => [across.place(x), up.place(Math.max(y, 1e-300))]);
  return {
    type: 'custom',
    data: [placed[0]],
    silent: true,
    clip: true,
    z: 1,
    renderItem: (_, plot) => ({
      type: 'polygon',
      shape: { points: placed.map((point) => plot.coord(point)) },
      style: { fill: `${colour}26` },
    }),
  };
}

function drawn(one, across, up) {
  if (one.kind === 'band') return band(one, across, up);
  const data = one.points.map((point) => ({ value: [across.place(point[0]), up.place(point[1])], point }));
  const common = {
    data,
    zlevel: 0,
    z: one.behind ? 2 : 3,
    itemStyle: { color: one.colour },
    emphasis: { focus: 'none' },
  };
  if (one.kind === 'points') return { ...common, type: 'scatter', symbol: one.symbol, symbolSize: one.size ?? 8, z: 4 };
  if (one.kind === 'bars') {
    const outline = { color: `${one.colour}40`, borderColor: one.colour, borderWidth: 1 };
    return {
      ...common,
      type: 'bar',
      barMaxWidth: 28,
      barGap: '10%',
      itemStyle: one.behind ? outline : common.itemStyle,
    };
  }
  return {
    ...common,
    type: 'line',
    step: one.kind === 'steps' && 'end',
    symbol: 'circle',
    symbolSize: 5,
    showSymbol: one.dots ?? data.length < 3,
    areaStyle: one.area ? { opacity: 0.09 } : undefined,
    lineStyle: { width: one.behind ? 1.25 : 2, type: one.dash.length ? one.dash : 'solid' },
  };
}

function rules(thresholds, events, across, up) {
  const rule = (place, label, colour, text) => ({
    ...place,
    lineStyle: { color: colour, width: 1, type: [3, 3] },
    label: { show: Boolean(label), formatter: () => label, color: colour, fontSize: 11, ...text },
  });
  const backed = { backgroundColor: '#ffffffd9', padding: [1, 3], distance: 2 };
  const data = [
    ...thresholds.map(({ y, label, colour = COLOURS.critical }) =>
      rule({ yAxis: up.place(y) }, label, colour, { position: 'insideEndTop', ...backed }),
    ),
    ...events.map(({ x, label, colour = MUTED }) =>
      rule({ xAxis: across.place(x) }, label, colour, { position: 'end' }),
    ),
  ];
  return { type: 'line', data: [], markLine: { silent: true, symbol: 'none', precision: -1, data } };
}

function axisOption(axis, { option, formatter }, upright, fontFamily) {
  const ends = axis.tight && axis.type === 'years' ? { showMinLabel: false, showMaxLabel: false } : {};
  return {
    ...option,
    name: axis.name,
    nameLocation: upright ? 'end' : 'middle',
    nameGap: upright ? 0 : axis.type === 'hours' ? 40 : 27,
    nameTextStyle: { color: upright ? 'transparent' : MUTED, fontFamily },
    axisLine: { show: !upright, onZero: false, lineStyle: { color: '#b9c1ca' } },
    axisTick: { show: !upright },
    splitLine: { show: upright, lineStyle: { color: '#e9ecf0' } },
    axisLabel: {
      color: MUTED,
      formatter,
      hideOverlap: true,
      fontFamily,
      fontSize: axis.type === 'log' ? 13 : 12,
      ...ends,
    },
  };
}

function describe(axis, value) {
  if (axis.show) return axis.show(value);
  if (axis.type === 'days') return date(value);
  if (axis.type === 'hours') return time(value, axis.zone);
  return axis.type === 'years'
    ? String(Math.floor(value))
    : Number.isInteger(value)
      ? plain(value)
      : significant(value);
}

/** An element, never a string: ECharts would take a string for HTML. */
function tooltip(hits, { x, y, series }) {
  const known = hits.filter((hit) => hit.data?.point);
  if (known.length === 0) return h('div');
  const [at, , heading] = known[0].data.point;
  return h(
    'div',
    { class: 'tooltip' },
    h('strong', null, heading ?? `${x.name}: ${describe(x, at)}`),
    known.map(({ seriesIndex, data: { point } }) =>
      h(
        'div',
        null,
        legendKey(series[seriesIndex]),
        h('span', null, series[seriesIndex].name ?? y.name),
        h('b', null, point[3] ?? describe(y, point[1])),
      ),
    ),
  );
}

function optionOf(content, widthPx) {
  const { x, y, series, thresholds, events } = content;
  const fontFamily = getComputedStyle(document.body).fontFamily;
  const values = (at) => series.flatMap((one) => one.points.map((point) => point[at]));
  const across = scale(x, values(0), Math.max(3, Math.min(8, Math.floor(widthPx / 110))));
  const up = scale(y, [...values(1), ...thresholds.map((line) => line.y)], y.type === 'log' ? 7 : 4);
  return {
    animation: false,
    textStyle: { fontFamily },
    grid: { left: 4, right: 24, top: 22, bottom: 24, containLabel: true },
    xAxis: axisOption(x, across, false, fontFamily),
    yAxis: axisOption(y, up, true, fontFamily),
    tooltip: { trigger: 'axis', confine: true, transitionDuration: 0, formatter: (hits) => tooltip(hits, content) },
    toolbox: {
      itemSize: 0,
      showTitle: false,
      top: -50,
      feature: { dataZoom: { yAxisIndex: false, filterMode: 'none' } },
    },
    series: [...series.map((one) => drawn(one, across, up)), rules(thresholds, events, across, up)],
  };
}

function csvRows({ x, y, series }) {
  const across = (value) =>
    x.type === 'days' || x.type === 'hours'
      ? new Date(value).toISOString().slice(0, x.type === 'days' ? 10 : undefined)
      : value;
  return [
    ['Series', x.name, y.name, 'Label'],
    ...series.flatMap((one) =>
      one.kind === 'band'
        ? one.points.flatMap(([at, low, , , high]) => [[one.name, across(at), low, 'low'], [one.name, across(at), high, 'high']])
        : one.points.map((point) => [one.name ?? y.name, across(point[0]), point[1], point[2]]),
    ),
  ];
}

/** The same chart in the open bridge's units, for each axis whose name ends in a metric one. */
function inShownUnits({ x, y, series, thresholds, events }) {
  const [across, up] = [headed(x.name), headed(y.name)];
  const axis = (own, { heading, of }) => ({ ...own, name: heading, min: of(own.min), max: of(own.max) });
  const point = ([at, value, heading, text, upper]) => [across.of(at), up.of(value), heading, text, up.of(upper)];
  return {
    x: axis(x, across),
    y: axis(y, up),
    series: series.map((one) => ({ ...one, points: one.points.map(point) })),
    thresholds: thresholds.map((line) => ({ ...line, y: up.of(line.y) })),
    events: events.map((line) => ({ ...line, x: across.of(line.x) })),
  };
}

/**
 * A card with a chart. Append `element` once, and call `set({x, y, series, thresholds, events})`.
 *
 * An axis has a `name` that ends in its metric unit, in brackets. Optionally: a `type` (log, years, or days or hours, both in
 * epoch milliseconds); `min` and `max`; `tight`; `fromZero: false`; `show(value)` for the tooltip.
 * A series has a `name` and `points` of [x, y], or [x, y, tooltip's heading, tooltip's value].
 * Optionally: a `kind` (line, steps, bars, points or band), `colour`, `dash`, `symbol` and `area`.
 * A band's points have their upper end as a fifth value.
 * A threshold is {y, label}, and an event {x, label}. With no points, the `empty` text shows.
 * Dragging zooms, and new data leave the zoom as it is.
 */
export function chart({ title, note, tools, empty = 'There is nothing to show yet.', height = 280 }) {
  const plot = h('div', { class: 'plot', role: 'img', 'aria-label': title, style: `height: ${height}px` });
  const legend = h('div', { class: 'legend' });
  const nothing = h('p', { class: 'nothing', hidden: true }, empty);
  const csv = csvButton(title, () => csvRows(content));
  const reset = button('Reset zoom', () => instance.dispatchAction({ type: 'dataZoom', start: 0, end: 100 }), 'quiet');
  let content = null;
  let instance = null;
  let painted = '';
  reset.hidden = true;

  async function paint() {
    if (!content || plot.clientWidth === 0) return;
    const echarts = await import('../echarts.js');
    const state = JSON.stringify([content, plot.clientWidth]);
    if (state === painted || plot.clientWidth === 0) return;
    painted = state;
    if (!instance) {
      instance = echarts.init(plot);
      instance.on('datazoom', (zoom) => {
        reset.hidden = zoom.start === 0 && zoom.end === 100;
      });
    }
    if (instance.getWidth() !== plot.clientWidth) instance.resize();
    instance.setOption(optionOf(content, plot.clientWidth), { replaceMerge: ['series'] });
    // On a touch screen, dragging must scroll the page.
    const dataZoomSelectActive = !matchMedia('(pointer: coarse)').matches;
    instance.dispatchAction({ type: 'takeGlobalCursor', key: 'dataZoomSelect', dataZoomSelectActive });
  }

  const observer = new ResizeObserver(() => {
    if (plot.isConnected) {
      requestAnimationFrame(paint);
    } else {
      observer.disconnect();
      instance?.dispose();
    }
  });
  observer.observe(plot);

  return {
    element: card({ title, note, tools: [tools, reset, csv], kind: 'chart' }, legend, plot, nothing),
    set({ x, y, series, thresholds = [], events = [] }) {
      const styled = series
        .filter((one) => one && one.points.length > 0)
        .map((one, i) => ({
          colour: PALETTE[i % PALETTE.length],
          dash: DASHES[i % DASHES.length],
          symbol: 'circle',
          ...one,
        }));
      content = styled.length ? inShownUnits({ x, y, series: styled, thresholds, events }) : null;
      nothing.hidden = Boolean(content);
      for (const part of [plot, legend, csv]) part.hidden = !content;
      fill(
        legend,
        h('span', { class: 'axis-name' }, content?.y.name),
        styled.filter((one) => one.name).map((one) => h('span', null, legendKey(one), one.name)),
      );
      paint();
    },
  };
}
