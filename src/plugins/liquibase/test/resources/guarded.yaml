databaseChangeLog:
  - changeSet:
      id: first
      author: shop
      changes:
        - createTable: {tableName: log, columns: [column: {name: day, type: date}]}
        - createTable: {tableName: log, ifNotExists: true, columns: [column: {name: other, type: int}]}
        - dropView: {viewName: absent, ifExists: true}
        - addColumn: {tableName: log, columns: [column: {name: id, type: int, constraints: {primaryKey: true, nullable: false}}]}
        - addColumn: {tableName: log, columns: [column: {name: code, type: int, constraints: {unique: true}}]}
        - addColumn: {tableName: log, columns: [column: {name: up, type: int, constraints: {references: log(id), foreignKeyName: log_up}}]}
        - addAutoIncrement: {tableName: log, columnDataType: int, columnName: id}
        - addUniqueConstraint: {constraintName: one_a_day, tableName: log, columnNames: day}
        - createSequence: {sequenceName: counter, dataType: bigint, startValue: 7, cacheSize: 5}
        - createProcedure:
            procedureText: |
              CREATE DBPROC NOTHING AS BEGIN RETURN; END;
  - changeSet:
      id: guarded
      author: shop
      preConditions:
        - primaryKeyExists: {tableName: log}
        - tableIsEmpty: {tableName: log}
        - uniqueConstraintExists: {tableName: log, constraintName: one_a_day}
        - uniqueConstraintExists: {tableName: log, columnNames: code}
        - not: [uniqueConstraintExists: {tableName: log, constraintName: absent}]
        - not: [uniqueConstraintExists: {tableName: log, columnNames: "code, day"}]
      changes:
        - insert: {tableName: log, columns: [column: {name: id, valueSequenceNext: counter}, column: {name: day, valueComputed: CURRENT_DATE}]}
        - dropColumn: {tableName: log, columnName: up}
        - sql: {sql: CALL NOTHING}
        - dropProcedure: {procedureName: nothing}
