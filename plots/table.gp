# Turns the cells that csv.gp has read into NAME.md and NAME.tex:
#   gnuplot -e "name='n20'; csv='n20.csv'" csv.gp table.gp
# The LaTeX needs no package. It is one tabular for each 40 rows, so that pages can break.

for_markdown(c) = c eq "<" ? "&lt;" : c eq "&" ? "&amp;" : strstrt('\`*_[]|~$#', c) ? '\'.c : c
for_latex(c) = strstrt('#$%&{}', c) ? '\'.c : \
    strstrt('[]*-', c) ? "{".c."}" : \
    c eq "_" ? '\texttt{\char95}' : c eq '\' ? '\texttt{\char92}' : \
    c eq "^" ? '\texttt{\char94}' : c eq "~" ? '\texttt{\char126}' : \
    c eq '"' ? '\texttt{\char34}' : c eq '`' ? '\texttt{\char18}' : \
    c eq "<" ? '$<$' : c eq ">" ? '$>$' : c eq "|" ? '$|$' : c eq "±" ? '$\pm$' : c

array markdown[cells]
array latex[cells]
array width[columns]
array body_width[columns]
do for [i = 1:cells] {
    text = cell[i]
    markdown[i] = ""
    latex[i] = ""
    stacked = 0
    do for [j = 1:strlen(text)] {
        c = text[j:j]
        markdown[i] = markdown[i].for_markdown(c)
        # A heading is broken into lines of a word or two.
        stacked = i <= columns && c eq " " && stacked > 3 ? 0 : stacked + 1
        latex[i] = latex[i].(stacked == 0 ? '\strut\\{}' : for_latex(c))
    }
    k = (i - 1) % columns + 1
    if (i <= columns) {
        latex[i] = '\shortstack[r]{'.latex[i].'\strut}'
        width[k] = 3
        body_width[k] = 8
    } else {
        if (strlen(text) > body_width[k]) { body_width[k] = strlen(text) }
    }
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

characters = sum [k = 1:columns] body_width[k]
set print name.".tex"
print '{\setlength{\tabcolsep}{3pt}\renewcommand{\arraystretch}{1.25}'. \
    (characters > 85 ? '\tiny' : characters > 60 ? '\scriptsize' : '\small')
do for [first = 2:(rows > 1 ? rows : 2):40] {
    print '\par\noindent\begin{tabular}{'.repeat("r", columns).'}\hline'
    do for [row = 1:rows] {
        if (row == 1 || (row >= first && row < first + 40)) {
            line = ""
            do for [k = 1:columns] { line = line.(k > 1 ? " & " : "").latex[(row - 1) * columns + k] }
            print line.' \\'.(row == 1 ? ' \hline' : "")
        }
    }
    print '\hline\end{tabular}\par\medskip'
}
print "}"
unset print
