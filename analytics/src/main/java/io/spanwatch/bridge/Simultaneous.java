package io.spanwatch.bridge;

import java.util.Map;

/**
 * That vehicles on the bridge together are added up before their cycles are counted.
 *
 * @param scaleAtM where a site's scale lies on the bridge's axis. At a site that is not listed, a
 *     vehicle enters the bridge at its recorded time.
 */
public record Simultaneous(Map<String, Double> scaleAtM) {}
