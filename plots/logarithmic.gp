# Put before curve.gp, it gives a log y axis.
logarithmic = 1
set logscale y
set yrange [Y_min / 2:Y_max * 2]
