package org.onosproject.rulebricks.bench;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;

/** A line or bar plot in the one style of the docs. Series appear in the order of their first point. */
public final class Plot {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 380;
    private static final String NUMBER_PATTERN = "#,##0.###";
    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    /** Okabe and Ito's colours, which stay apart for colour-blind readers. */
    private static final Color[] COLOURS = {new Color(0x0072B2), new Color(0xD55E00), new Color(0x009E73),
        new Color(0xCC79A7), new Color(0xE69F00), new Color(0x56B4E9), new Color(0x555555)};

    private final String title;
    private final String xAxis;
    private final String yAxis;
    private final Map<String, Map<Double, Double>> lines = new LinkedHashMap<>();
    private final Map<String, Map<String, Double>> bars = new LinkedHashMap<>();
    private boolean logX;
    private boolean logY;

    public Plot(String title, String xAxis, String yAxis) {
        this.title = title;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
    }

    /** Extends a line. A plot has lines or bars, not both. */
    public Plot point(String series, double x, double y) {
        lines.computeIfAbsent(series, name -> new LinkedHashMap<>()).put(x, y);
        return this;
    }

    /** Adds a bar. Every series needs the same categories in the same order. */
    public Plot bar(String series, String category, double y) {
        bars.computeIfAbsent(series, name -> new LinkedHashMap<>()).put(category, y);
        return this;
    }

    public Plot logX() {
        logX = true;
        return this;
    }

    public Plot logY() {
        logY = true;
        return this;
    }

    String toSvg() throws IOException {
        Chart<? extends AxesChartStyler, ?> chart = bars.isEmpty() ? lineChart() : barChart();
        chart.setTitle(title);
        chart.setXAxisTitle(xAxis);
        chart.setYAxisTitle(yAxis);
        style(chart.getStyler());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        VectorGraphicsEncoder.saveVectorGraphic(chart, out, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
        return out.toString(StandardCharsets.UTF_8);
    }

    private XYChart lineChart() {
        XYChart chart = new XYChart(WIDTH, HEIGHT);
        lines.forEach((name, points) -> chart.addSeries(name, new ArrayList<>(points.keySet()), values(points)));
        chart.getStyler().setXAxisLogarithmic(logX).setXAxisDecimalPattern(NUMBER_PATTERN).setMarkerSize(6);
        return chart;
    }

    private CategoryChart barChart() {
        CategoryChart chart = new CategoryChart(WIDTH, HEIGHT);
        bars.forEach((name, points) -> chart.addSeries(name, new ArrayList<>(points.keySet()), values(points)));
        chart.getStyler().setAvailableSpaceFill(0.75).setPlotGridVerticalLinesVisible(false);
        return chart;
    }

    private void style(AxesChartStyler style) {
        style.setYAxisLogarithmic(logY).setYAxisDecimalPattern(NUMBER_PATTERN);
        if (!logY && lines.values().stream().flatMap(line -> line.values().stream()).allMatch(y -> y >= 0)) {
            style.setYAxisMin(0.0);
        }
        style.setAxisTitleFont(FONT).setAxisTickLabelsFont(FONT).setAxisTicksLineVisible(false);
        style.setPlotGridLinesColor(new Color(0xE6E6E6)).setPlotGridLinesStroke(new BasicStroke(1));
        style.setChartTitleFont(FONT.deriveFont(Font.BOLD, 14)).setLegendFont(FONT).setSeriesColors(COLOURS);
        style.setChartBackgroundColor(Color.WHITE).setLegendBorderColor(Color.WHITE).setPlotBorderVisible(false);
        style.setLegendPosition(Styler.LegendPosition.OutsideS).setLegendLayout(Styler.LegendLayout.Horizontal);
    }

    private static List<Double> values(Map<?, Double> points) {
        return new ArrayList<>(points.values());
    }
}
