package io.spanwatch.dashboards.reports.study;

import io.spanwatch.dashboards.html.Element;
import io.spanwatch.study.network.Link;
import io.spanwatch.study.network.NetworkResult;
import io.spanwatch.study.network.NetworkResult.BridgeResult;
import io.spanwatch.study.network.TrafficResult.LinkFlow;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** A schematic of the network: each link as wide as its flow, on the right of its road. */
final class NetworkMap {
  static final int MOST_NODES = 1000;

  private static final int WIDTH = 800;
  private static final int MOST_HEIGHT = 560;
  private static final int MARGIN = 40;
  private static final int MOST_NAMED_NODES = 80;

  private final NetworkLayout layout;
  private final NetworkResult result;
  private final double scale;
  private final double left;
  private final double top;
  private final double height;

  NetworkMap(List<Link> links, NetworkResult result) {
    this.result = result;
    layout = new NetworkLayout(links);
    DoubleSummaryStatistics across = Arrays.stream(layout.xs).summaryStatistics();
    DoubleSummaryStatistics down = Arrays.stream(layout.ys).summaryStatistics();
    double wide = Math.max(1e-6, across.getMax() - across.getMin());
    double tall = Math.max(1e-6, down.getMax() - down.getMin());
    scale = Math.min((WIDTH - 2 * MARGIN) / wide, (MOST_HEIGHT - 2 * MARGIN) / tall);
    left = (WIDTH - scale * wide) / 2 - scale * across.getMin();
    top = MARGIN - scale * down.getMin();
    height = scale * tall + 2 * MARGIN;
  }

  Element svg() {
    Element svg =
        new Element("svg")
            .set("viewBox", "0 0 " + WIDTH + " " + Math.round(height))
            .set("role", "img")
            .set("aria-label", "The network");
    boolean named = layout.nodes.size() <= MOST_NAMED_NODES;
    double busiest = result.links().stream().mapToDouble(LinkFlow::flow).max().orElse(0);
    for (LinkFlow link : result.links()) {
      double width = 0.8 + (named ? 7 : 3) * link.flow() / Math.max(1e-9, busiest);
      double[] start = beside(link, 0, 0.8 + width / 2);
      double[] end = beside(link, 1, 0.8 + width / 2);
      svg.add(
          new Element("line")
              .set("x1", start[0])
              .set("y1", start[1])
              .set("x2", end[0])
              .set("y2", end[1])
              .set("stroke", link.shareOfCapacity() > 1 ? "#8c1d18" : "#7fa9cf")
              .set("stroke-width", width));
    }
    if (named) {
      layout.nodes.keySet().forEach(node -> drawNode(svg, node));
    }
    result.bridges().forEach(bridge -> drawBridge(svg, bridge));
    return svg;
  }

  private void drawNode(Element svg, String node) {
    svg.add(
        new Element("circle")
            .set("cx", x(node))
            .set("cy", y(node))
            .set("r", 12)
            .set("fill", "#fff")
            .set("stroke", "#1b2430"));
    svg.add(label(new double[] {x(node), y(node)}, node));
  }

  private void drawBridge(Element svg, BridgeResult bridge) {
    List<LinkFlow> carried =
        result.links().stream().filter(link -> bridge.links().contains(link.id())).toList();
    double[] at = beside(carried.get(0), 0.5, carried.size() == 1 ? 7 : 0);
    svg.add(
        new Element("rect")
            .set("x", at[0] - 5)
            .set("y", at[1] - 5)
            .set("width", 10)
            .set("height", 10)
            .set("fill", "#1b2430")
            .set("stroke", "#fff"));
    svg.add(label(beside(carried.get(0), 0.5, 27), bridge.id()).set("font-weight", "bold"));
  }

  /** The point this share of the way along a link, and so many pixels to its right. */
  private double[] beside(LinkFlow link, double share, double pixels) {
    double dx = x(link.to()) - x(link.from());
    double dy = y(link.to()) - y(link.from());
    double aside = pixels / Math.max(1e-9, Math.hypot(dx, dy));
    return new double[] {
      x(link.from()) + share * dx - aside * dy, y(link.from()) + share * dy + aside * dx
    };
  }

  private double x(String node) {
    return left + scale * layout.xs[layout.index(node)];
  }

  private double y(String node) {
    return top + scale * layout.ys[layout.index(node)];
  }

  private static Element label(double[] at, String text) {
    return new Element("text")
        .set("x", at[0])
        .set("y", at[1] + 4)
        .set("text-anchor", "middle")
        .set("class", "halo")
        .text(text);
  }
}
