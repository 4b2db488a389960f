# Values against a parameter, with their intervals where they have any.
pad = X_max > X_min ? (X_max - X_min) * 0.03 : 0.5
set xrange [X_min - pad:X_max + pad]
if (!exists("logarithmic")) { set yrange [0:Y_max > 0 ? Y_max * 1.15 : 1] }
plot for [i = 1:series] data skip 1 using ($4 > 0 ? x_of(i) : NaN):3:4 with yerrorbars linestyle i \
    linewidth 1 pointtype -1 notitle, \
    for [i = 1:series] data skip 1 using (x_of(i)):3 with linespoints linestyle i title title_of(i)
