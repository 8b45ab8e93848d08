//! The summary as a bar chart.

use crate::summary::Line;

const LEFT: f64 = 380.0;
const BARS: f64 = 380.0;
const TOP: f64 = 64.0;
const ROW: f64 = 34.0;
const SERIES: [(&str, &str); 2] = [("mean", "#1b4f8a"), ("worst", "#56a0d3")];

pub fn svg(summary: &[Line]) -> String {
    let is_shown = |line: &&Line| line.is_against_logos && !line.usage.starts_with("Of those");
    let rows: Vec<&Line> = summary.iter().filter(is_shown).collect();
    let ratios = |row: &Line| [row.mean, row.worst];
    let scale = BARS / rows.iter().flat_map(|row| ratios(row)).fold(1.0, f64::max);
    let (width, height) = (LEFT + BARS + 50.0, TOP + ROW * rows.len() as f64 + 24.0);
    let text = |x: f64, y: f64, anchor: &str, words: &str| {
        format!(
            "<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\">{}</text>\n",
            words.replace('&', "&amp;").replace('<', "&lt;")
        )
    };
    let bar = |x: f64, y: f64, width: f64, color: &str| {
        format!(
            "<rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"13\" fill=\"{color}\"/>\n"
        )
    };

    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" font-family=\"sans-serif\" font-size=\"13\">\n"
    );
    svg += "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n";
    svg += &text(LEFT, 22.0, "start", "Speed as a multiple of logos 0.16, on one thread");
    for ((name, color), x) in SERIES.into_iter().zip([LEFT, LEFT + 100.0]) {
        svg += &(bar(x, 35.0, 13.0, color) + &text(x + 19.0, 46.0, "start", name));
    }
    for (row, y) in rows.iter().zip((0..).map(|index| TOP + ROW * f64::from(index))) {
        svg += &text(LEFT - 10.0, y + 18.0, "end", &row.usage.replace('`', ""));
        for ((ratio, (_, color)), y) in ratios(row).into_iter().zip(SERIES).zip([y, y + 14.0]) {
            svg += &(bar(LEFT, y, ratio * scale, color)
                + &text(
                    LEFT + ratio.max(1.0) * scale + 5.0,
                    y + 11.0,
                    "start",
                    &format!("{ratio:.1}"),
                ));
        }
    }
    svg += &format!(
        "<path d=\"M{:.0} {} V{}\" stroke=\"#d9480f\" stroke-dasharray=\"4 3\"/>\n",
        LEFT + scale,
        TOP - 6.0,
        height - 22.0
    );
    svg + &text(LEFT + scale, height - 8.0, "middle", "logos") + "</svg>\n"
}
