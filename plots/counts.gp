# The share of instances within so many vertices of the best count. The axis is log(1 + x), so that
# it can show 0 and 1 beside thousands.
set xrange [-0.02 * log(1 + X_max):log(1 + X_max)]
set xtics ("0" 0)
do for [power = 0:7] {
    do for [digit in X_max > 500 ? "1" : X_max > 10 ? "1 2 5" : "1 2 3 4 5 6 8"] {
        value = int(digit) * 10**power
        set xtics add (sprintf("%d", value) log(1 + value))
    }
}
set yrange [0:1.02]
plot for [i = 1:series] data skip 1 using (log(1 + x_of(i))):3 with steps linestyle i title title_of(i)
