// The page of a learning curve or of a search: the first chart across the page, the others below it.
say('title', figure.title);
say('summary', figure.summary);
document.title = figure.title;
addCharts(byId('charts'), figure.charts);
