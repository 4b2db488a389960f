# Reads the CSV file named by `csv` into cell[], row by row with the headings first, and sets `rows`
# and `columns`. gnuplot's own reader mishandles quoted commas and drops rows that start with #.
# Users' text is only ever held in variables, where gnuplot does not interpret it. `csv` itself
# comes from the scripts and from bench, never from a config.
set encoding utf8
rest = system("cat ".csv)."\n"
rows = int(system("wc -l < ".csv))

# Takes off the apostrophe that keeps a spreadsheet from reading a cell as a formula.
unguarded(text) = text[1:1] eq "'" ? text[2:*] : text

array cell[rows * strstrt(rest, "\n")]
cells = 0
do for [row = 1:rows] {
    end = strstrt(rest, "\n")
    line = rest[1:end - 1].","
    rest = rest[end + 1:*]
    field = ""
    quoted = 0
    do for [i = 1:strlen(line)] {
        character = line[i:i]
        if (character eq '"') {
            quoted = !quoted
            # A quote that reopens at once is a doubled one, and stands for itself.
            if (quoted && i > 1 && line[i - 1:i - 1] eq '"') { field = field.character }
        } else {
            if (character eq "," && !quoted) {
                cells = cells + 1
                cell[cells] = unguarded(field)
                field = ""
            } else {
                field = field.character
            }
        }
    }
}
columns = cells / rows
