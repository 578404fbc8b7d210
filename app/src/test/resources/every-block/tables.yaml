links: links.csv
demand: demand.csv
table: {delimiter: comma}
