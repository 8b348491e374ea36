databaseChangeLog:
  - changeSet:
      id: key
      author: shop
      changes:
        - createTable: {tableName: node, columns: [column: {name: id, type: int, constraints: {primaryKey: true}}, column: {name: parent, type: int}]}
        - addForeignKeyConstraint: {constraintName: up, baseTableName: node, baseColumnNames: parent, referencedTableName: node, referencedColumnNames: id, onUpdate: CASCADE}
