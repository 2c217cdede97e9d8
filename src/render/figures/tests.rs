//! Figures are exported, and measured against their own axes.

use num_complex::Complex64;

use crate::probe::run;
use crate::render::Format;

fn exported(command: &str, ending: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join(format!("figure.{ending}"));
    let said = run(
        Format::Json,
        &format!("{command}; export {}", file.display()),
    );
    std::fs::read(file).expect(&said)
}

fn svg(command: &str) -> String {
    String::from_utf8(exported(command, "svg")).unwrap()
}

/// The numbers in `text` between `start` and the next quotation mark.
fn numbers(text: &str, start: &str) -> Vec<f64> {
    let value = text.split_once(start).unwrap().1.split('"').next().unwrap();
    value
        .split(|c: char| !c.is_ascii_digit() && c != '.')
        .filter_map(|word| word.parse().ok())
        .collect()
}

/// Where the first label with this text, anchor and size stands.
fn label(svg: &str, text: &str, anchor: &str, size: u32) -> Complex64 {
    let lettering = format!("text-anchor=\"{anchor}\" font-size=\"{size}\"");
    let is_it = |line: &&str| line.contains(&lettering) && line.contains(&format!(">{text}<"));
    let line = svg.lines().find(is_it).expect(text);
    Complex64::new(numbers(line, " x=\"")[0], numbers(line, " y=\"")[0])
}

/// The twindragon has area 1. Its centre of mass is 0.½½½… = (−2−i)/10, and its neighbours are
/// the translates by ±1, ±i and ±(1+i).
#[test]
fn the_twindragon_and_its_neighbours_lie_where_the_axes_say() {
    let svg = svg("tile");
    assert!(svg.contains("It has 6 neighbours; its boundary has dimension 1.5236"));
    let left = label(&svg, "0", "middle", 15).re;
    let unit = label(&svg, "1", "middle", 15).re - left;
    // A label's baseline is 5 below its tick.
    let level = label(&svg, "0", "end", 15).im - 5.0;
    let in_plane = |at: Complex64| Complex64::new(at.re - left, level - at.im) / unit;
    let grid = numbers(&svg, "<g transform=\"");
    let (corner, side) = (Complex64::new(grid[0], grid[1]), grid[2]);

    let layers: Vec<_> = svg
        .lines()
        .filter(|line| line.starts_with("<path fill"))
        .collect();
    let translates = [
        ("0", 0.0, 0.0),
        ("−1−i", -1.0, -1.0),
        ("−1", -1.0, 0.0),
        ("−i", 0.0, -1.0),
        ("i", 0.0, 1.0),
        ("1", 1.0, 0.0),
        ("1+i", 1.0, 1.0),
    ];
    assert_eq!(layers.len(), translates.len());
    for (layer, (name, re, im)) in layers.into_iter().zip(translates) {
        let (mut squares, mut moment) = (0.0, Complex64::default());
        // A run is its column, its row, its length, 1, and its length again.
        for run in numbers(layer, " d=\"").chunks(5) {
            squares += run[2];
            moment += Complex64::new(run[0] + run[2] / 2.0, run[1] + 0.5) * run[2];
        }
        let area = squares * (side / unit).powi(2);
        assert!((area - 1.0).abs() < 0.08, "{name} has area {area}");
        let expected = Complex64::new(re - 0.2, im - 0.1);
        let centre = in_plane(corner + moment / squares * side);
        assert!((centre - expected).norm() < 0.03, "{name} is at {centre}");
        let named = in_plane(label(&svg, name, "middle", 17));
        assert!(
            (named - expected).norm() < 0.1,
            "{name} is named at {named}"
        );
    }
}

#[test]
fn numbers_are_typeset_and_digit_strings_are_not() {
    let strings = svg("hist 2..8: digits(n, 3 with -1..1 as \"-0^\")");
    assert!(
        strings.contains(">^-<") && strings.contains(">^0-<"),
        "{strings}"
    );
    assert!(svg("hist 2..8: -n").contains(">−7<"));
}

#[test]
fn a_png_has_the_bars_and_the_labels_of_the_svg() {
    let command = "hist 0..6: n % 2";
    let file = std::io::Cursor::new(exported(command, "png"));
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let size = reader.next_frame(&mut pixels).unwrap();
    assert_eq!((size.width, size.height), (1600, 1067));
    let pixels = pixels.as_chunks::<3>().0;
    let zoom = 1600.0 / 960.0;

    let svg = svg(command);
    let bars = svg.lines().filter(|line| line.contains("#274690"));
    let area: f64 = bars
        .map(|bar| numbers(bar, "width=\"")[0] * numbers(bar, "height=\"")[0])
        .sum();
    let blue = pixels
        .iter()
        .filter(|&&pixel| pixel == [0x27, 0x46, 0x90])
        .count();
    assert!(
        (blue as f64 / (area * zoom * zoom) - 1.0).abs() < 0.01,
        "{blue} pixels for {area}"
    );

    // Along the baseline of a turned word, letters stand on the left and none on the right.
    let at = label(&svg, "count", "middle", 17) * zoom;
    let (column, row) = (at.re as usize, at.im as usize);
    let ink = |left: usize| {
        let strip = (row - 40..row + 40).flat_map(|row| &pixels[row * 1600 + left..][..16]);
        strip.filter(|pixel| pixel[0] < 0x80).count()
    };
    assert!(ink(column - 16) > 200 && ink(column + 2) == 0);
}
