# An excess in per cent, for each instance, against a count on a log axis.
set logscale x
set xrange [X_min / 1.3:X_max * 1.3]
set yrange [0:Y_max > 0 ? Y_max * 1.08 : 1]
set xtics ()
do for [power = 0:7] {
    do for [digit in "1 2 5"] { set xtics add (int(digit) * 10**power) }
}
plot for [i = 1:series] data skip 1 using (x_of(i)):3 with points linestyle i pointsize 0.45 title title_of(i)
