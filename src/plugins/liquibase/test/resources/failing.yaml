databaseChangeLog:
  - changeSet:
      id: table
      author: shop
      changes:
        - createTable: {tableName: a_b, columns: [column: {name: id, type: int, constraints: {primaryKey: true}}]}
        - createTable: {tableName: axb, columns: [column: {name: other, type: int}]}
        - createView: {viewName: base, selectQuery: SELECT ID FROM A_B}
        - createView: {viewName: derived, selectQuery: SELECT ID FROM BASE}
  - changeSet:
      id: absent
      author: shop
      preConditions:
        - onFail: MARK_RAN
        - columnExists: {tableName: a_b, columnName: other}
      changes:
        - dropTable: {tableName: axb}
  - changeSet:
      id: undone
      author: shop
      changes:
        - addColumn: {tableName: a_b, columns: [column: {name: added, type: int}]}
        - dropTable: {tableName: a_b}
