# What every figure shares. A figure is drawn into NAME.svg and NAME.pdf by
#   gnuplot -e "name='cactus'; csv='cactus-labels.csv'" csv.gp figure.gp cactus.gp pdf.gp
# NAME.csv has the columns series, x, y and margin. NAME-labels.csv has a row for the x axis, one
# for the y axis, and one for each series, whose role is "ours" or "quoted".
data = name.".csv"
series = rows - 3
title_of(i) = cell[2 * (i + 3)]
is_quoted(i) = cell[2 * (i + 3) - 1] eq "quoted"
x_of(i) = column(1) == i ? column(2) : NaN

set terminal svg size 760,440 font "DejaVu Sans,Arial,sans-serif,12" noenhanced background "white"
set output name.".svg"
set datafile separator ","
set xlabel cell[4]
set ylabel cell[6]
set key above left Left reverse maxcols 2 samplen 3
set border 3 linecolor "#555555"
set tics nomirror out
set grid linecolor "#dddddd" linetype 1
set format "%g"

# Okabe and Ito's colours, which readers with any kind of colour blindness can tell apart.
colours = "#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #000000 #999999"
do for [i = 1:series] {
    dashes = is_quoted(i) ? 2 : i > 8 ? 4 : 1
    marker = 5 + 2 * ((i - 1) % 5) - is_quoted(i)
    set style line i linecolor rgb word(colours, (i - 1) % 8 + 1) linewidth 2 dashtype dashes \
        pointtype marker pointsize 0.6
}

stats data skip 1 using 2 name "X" nooutput
stats data skip 1 using 3 name "Y" nooutput
