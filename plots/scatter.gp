# One solver against another, on log axes unless a value is zero or all are small counts.
low = X_min < Y_min ? X_min : Y_min
high = X_max > Y_max ? X_max : Y_max
if (low > 0 && (low < 1 || high > 100 * low)) {
    set logscale xy
    set xrange [low / 2:high * 2]
    set yrange [low / 2:high * 2]
} else {
    set xrange [-0.02 * high - 0.2:1.02 * high + 0.2]
    set yrange [-0.02 * high - 0.2:1.02 * high + 0.2]
}
plot x linecolor "#888888" title "equal", \
    for [i = 1:series] data skip 1 using (x_of(i)):3 with points linestyle i pointsize 0.35 title title_of(i)
