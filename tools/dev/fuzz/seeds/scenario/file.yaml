orders: {file: [a.csv], columns: {sku: 2}, exclude_skus: "^[^0-9]", header: no, encoding: gbk}
