# Turns the cells that csv.gp has read into NAME.md:
#   gnuplot -e "name='n20'; csv='n20.csv'" csv.gp table.gp

for_markdown(c) = c eq "<" ? "&lt;" : c eq "&" ? "&amp;" : strstrt('\`*_[]|~$#', c) ? '\'.c : c

array markdown[cells]
array width[columns]
do for [i = 1:cells] {
    text = cell[i]
    markdown[i] = ""
    do for [j = 1:strlen(text)] { markdown[i] = markdown[i].for_markdown(text[j:j]) }
    k = (i - 1) % columns + 1
    if (i <= columns) { width[k] = 3 }
    if (strlen(markdown[i]) > width[k]) { width[k] = strlen(markdown[i]) }
}

repeat(text, times) = times <= 0 ? "" : repeat(text.text, times / 2).(times % 2 ? text : "")
set print name.".md"
do for [row = 1:rows] {
    line = "|"
    rule = "|"
    do for [k = 1:columns] {
        text = markdown[(row - 1) * columns + k]
        line = line." ".repeat(" ", width[k] - strlen(text)).text." |"
        rule = rule.repeat("-", width[k] + 1).":|"
    }
    print line
    if (row == 1) { print rule }
}
unset print
