# A gap in per cent against time. The axis is log(1 + 10 y), which shows 0, tenths and hundreds.
height(gap) = log(1 + 10 * gap)
top = height(Y_max > 1 ? 1.3 * Y_max : 1.3)
set logscale x
set xrange [X_min / (X_max < 2 * X_min ? 2.2 : 1.2):X_max * 1.2]
set yrange [-0.02 * top:top]
set ytics ("0" 0)
do for [power = -1:6] {
    do for [digit in Y_max > 500 ? "1" : "1 2 5"] {
        value = real(digit) * 10.0**power
        set ytics add (sprintf("%g", value) height(value))
    }
}
if (X_max < 100 * X_min) {
    set xtics ()
    do for [power = -6:9] {
        do for [digit in "1 2 5"] { set xtics add (real(digit) * 10.0**power) }
    }
}
plot for [i = 1:series] data skip 1 using (x_of(i)):(height($3)) with steps linestyle i title title_of(i), \
    for [i = 1:series] data skip 1 using ($2 == X_max ? x_of(i) : NaN):(height($3)) with points \
    linestyle i notitle
