databaseChangeLog:
  - changeSet:
      id: tables
      author: shop
      changes:
        - createTable:
            tableName: user
            remarks: who's buying
            columns:
              - column: {name: id, type: bigint, autoIncrement: true, constraints: {primaryKey: true, primaryKeyName: pk_user}}
              - column: {name: name, type: varchar(40), remarks: in full, constraints: {nullable: false, unique: true}}
              - column: {name: title, type: varchar(10), defaultValue: "it's"}
              - column: {name: active, type: boolean, defaultValueBoolean: true}
              - column: {name: year, type: tinyint, defaultValueNumeric: 7}
              - column: {name: joined, type: datetime, defaultValueComputed: CURRENT_TIMESTAMP}
              - column: {name: born, type: date, defaultValueDate: 2000-02-29}
              - column: {name: token, type: uuid}
              - column: {name: notes, type: clob}
              - column: {name: photo, type: blob}
        - createTable:
            tableName: sale
            columns:
              - column: {name: buyer, type: bigint, constraints: {nullable: false, foreignKeyName: sale_buyer, references: user(id), deleteCascade: true}}
              - column: {name: line_no, type: int, constraints: {nullable: false}}
              - column: {name: price, type: "decimal(38,20)", defaultValueComputed: "1.23456789012345678901"}
              - column: {name: weight, type: double}
              - column: {name: sold_at, type: time}
              - column: {name: old_name, type: char(3) ascii}
              - column: {name: unused, type: int}
        - addPrimaryKey: {tableName: sale, columnNames: "line_no, buyer", constraintName: pk_sale}
        - createSequence: {sequenceName: tickets, startValue: 100, incrementBy: 5}
  - changeSet:
      id: tag
      author: shop
      changes:
        - tagDatabase: {tag: first}
  - changeSet:
      id: changes
      author: shop
      dbms: maxdb
      changes:
        - addColumn:
            tableName: sale
            columns:
              - column: {name: seller, type: bigint}
              - column: {name: receipt, type: int, constraints: {unique: true, uniqueConstraintName: sale_receipt}}
              - column: {name: state, type: varchar(5), defaultValue: open, constraints: {nullable: false}}
        - addForeignKeyConstraint: {constraintName: sale_seller, baseTableName: sale, baseColumnNames: seller, referencedTableName: user, referencedColumnNames: id, onDelete: CASCADE, onUpdate: RESTRICT}
        - addUniqueConstraint: {constraintName: sale_once, tableName: sale, columnNames: "buyer, sold_at"}
        - createIndex:
            indexName: sale_weight
            tableName: sale
            columns:
              - column: {name: weight, descending: true}
              - column: {name: state}
        - renameColumn: {tableName: sale, oldColumnName: old_name, newColumnName: code}
        - addDefaultValue: {tableName: sale, columnName: weight, defaultValueNumeric: 1.5}
        - addNotNullConstraint: {tableName: sale, columnName: unused}
        - renameTable: {oldTableName: sale, newTableName: order}
        - createView: {viewName: active_user, selectQuery: "SELECT ID, NAME FROM \"USER\" WHERE ACTIVE = TRUE"}
  - changeSet:
      id: by-hand
      author: shop
      changes:
        - modifyDataType: {tableName: user, columnName: title, newDataType: varchar(60)}
        - insert:
            tableName: user
            columns:
              - column: {name: name, value: "O'Hara"}
              - column: {name: notes, value: timestamp}
        - loadData: {tableName: user, file: users.csv}
        - loadUpdateData: {tableName: user, file: updates.csv, primaryKey: name}
      rollback:
        - delete: {tableName: user}
        - modifyDataType: {tableName: user, columnName: title, newDataType: varchar(10)}
