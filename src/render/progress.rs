//! One line on how far a long scan has come.

use crate::session::Progress;

const BAR: usize = 16;

pub(crate) fn progress(
    Progress {
        done,
        total,
        unit,
        elapsed,
    }: Progress,
) -> String {
    let done = done as f64;
    let rate = done / elapsed.as_secs_f64().max(1e-3);
    let count = format!("{} {unit}, {}/s", rounded(done), rounded(rate));
    let Some(total) = total else { return count };
    let share = (done / total).min(1.0);
    // The share is between 0 and 1.
    let filled = (share * BAR as f64) as usize;
    let left = if done == 0.0 {
        String::new()
    } else {
        format!(", {} left", duration((total - done) / rate))
    };
    let bar = format!("{}{}", "█".repeat(filled), "░".repeat(BAR - filled));
    format!("{bar} {:.0}%  {count}{left}", (share * 100.0).floor())
}

fn rounded(count: f64) -> String {
    let scale = [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")]
        .into_iter()
        .find(|(unit, _)| count >= *unit);
    scale.map_or_else(
        || {
            format!(
                "{:.*}",
                usize::from(count.fract() > 0.0 && count < 10.0),
                count
            )
        },
        |(unit, name)| format!("{:.1}{name}", count / unit),
    )
}

fn duration(seconds: f64) -> String {
    const YEAR: f64 = 31_557_600.0;
    if seconds > 1000.0 * YEAR {
        return "over 1,000 years".to_owned();
    }
    let units = [
        (YEAR, "years"),
        (86_400.0, "days"),
        (3600.0, "h"),
        (60.0, "min"),
    ];
    let (unit, name) = units
        .into_iter()
        .find(|(unit, _)| seconds >= 2.0 * unit)
        .unwrap_or((1.0, "s"));
    format!("{:.0} {name}", (seconds / unit).ceil())
}

#[cfg(test)]
#[test]
fn progress_gives_the_rate_and_the_time_left() {
    let after_two_seconds = |total| {
        progress(Progress {
            done: 5_000_000,
            total,
            unit: "cases",
            elapsed: std::time::Duration::from_secs(2),
        })
    };
    assert_eq!(
        after_two_seconds(Some(2e7)),
        "████░░░░░░░░░░░░ 25%  5.0M cases, 2.5M/s, 6 s left"
    );
    assert_eq!(after_two_seconds(None), "5.0M cases, 2.5M/s");
    assert!(
        after_two_seconds(Some(f64::INFINITY))
            .ends_with("0%  5.0M cases, 2.5M/s, over 1,000 years left")
    );
}
