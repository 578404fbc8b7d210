package io.spanwatch.dashboards.html;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.text.Numbers;
import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PageTest {
  @Test
  void usersTextStaysTextEverywhere() {
    String text = "<script>\"&'";
    double[] values = {1, 2};
    String html =
        new Page(text, text, text)
            .heading(text)
            .subheading(text)
            .paragraph(text)
            .note(text)
            .warning(text)
            .list(List.of(text))
            .facts(new Facts().add(text, text))
            .table(new Table().text(text).number(text).row(text, text))
            .chart(
                new Chart(text, Axis.categories(text, List.of(text, text)), Axis.log(text))
                    .bars(text, values)
                    .line(text, values, values)
                    .threshold(text, 1)
                    .event(text, 1))
            .html();
    assertThat(html).contains("&lt;script&gt;&quot;&amp;&#39;").doesNotContain("<script", "http:");
  }

  @Test
  void numbersReadWell() {
    assertThat(Numbers.whole(1234567.5)).isEqualTo("1,234,568");
    assertThat(Numbers.fixed(-0.001, 1)).isEqualTo("0.0");
    assertThat(Numbers.probability(4.2084e-6)).isEqualTo("4.21e-6");
    assertThat(Numbers.probability(9.999e-5)).isEqualTo("1.00e-4");
    assertThat(Numbers.significant(12345, 3)).isEqualTo("12,300");
    assertThat(DoubleStream.of(100, 12.5, 2e-7, 1.5e-10, 0, 1e6).mapToObj(Numbers::compact))
        .containsExactly("100", "12.5", "2e-7", "1.5e-10", "0", "1,000,000");
    assertThat(Numbers.money(Double.NaN, "EUR")).isEqualTo(Numbers.NONE);
  }

  @Test
  void aLogAxisReachesFarIntoTheTail() {
    Scale scale = new Scale(Axis.log("P"), DoubleStream.of(0, 3e-14, 0.2));
    assertThat(scale.ticks())
        .extracting(Scale.Tick::label)
        .containsExactly("1e-14", "1e-12", "1e-10", "1e-8", "1e-6", "1e-4", "1e-2", "1");
  }

  @Property(seed = "1", tries = 300)
  void aLinearAxisHoldsItsData(@ForAll @Size(min = 1, max = 5) List<Integer> numbers) {
    double[] values = numbers.stream().mapToDouble(number -> number / 1000.0).toArray();
    Scale scale = new Scale(Axis.linear(""), DoubleStream.of(values));
    assertThat(DoubleStream.of(values)).allMatch(scale::shows);
    assertThat(scale.ticks()).extracting(Scale.Tick::label).doesNotHaveDuplicates();
    assertThat(scale.ticks()).hasSizeBetween(2, 11);
  }

  @Test
  void aChartWithNothingToPlotSaysSo() {
    Chart chart =
        new Chart("", Axis.years(""), Axis.log("")).line("", new double[2], new double[2]);
    assertThat(chart.element().toString()).contains("No values").doesNotContain("NaN", "Infinity");
  }

  @Test
  void aPlainTableAlignsItsNumbers() {
    assertThat(new Table().text("Id").number("Cost").row("long", "5").plain())
        .isEqualTo("Id    Cost\nlong     5\n");
  }

  @Test
  void csvKeepsFormulasAsTextAndNumbersAsNumbers() {
    assertThat(new Csv("a", "b", "c", "d").row("=1+1", "say \"x\", y", -2.5, null).text())
        .isEqualTo("a,b,c,d\r\n'=1+1,\"say \"\"x\"\", y\",-2.5,\r\n");
  }
}
