#pragma once

#include <QTreeWidget>

namespace thermarover::gui {

/// A read-only table whose last column takes the spare width. Its cells are plain text.
class Table : public QTreeWidget {
public:
    /// `numeric` lists the columns that are aligned to the right.
    Table(const QString& accessibleName, const QStringList& headings, QList<int> numeric = {});

    QTreeWidgetItem* addRow(const QStringList& cells, const QIcon& icon = {});
    /// Changes a row, or adds it if it is the next.
    void setRow(int row, const QStringList& cells, const QIcon& icon = {});
    /// Removes the rows from that number on. With setRow it refills a table while a click on one of its rows is under
    /// way.
    void keepRows(int count);
    void fitColumns();
    /// A click on a heading sorts by that column. Rows keep the numbers that they were added under.
    void makeSortable(int column, Qt::SortOrder order);
    /// For a table of one column: a sentence that does not fit takes more lines.
    void wrapRows();

    /// Has `chosen` called when the user moves to a row or clicks it.
    void onRowChosen(const std::function<void(int row)>& chosen);

    /// -1 if none is selected.
    int selectedRow() const;
    /// Selects a row, or none for -1, without a signal.
    void showSelectedRow(int row);

private:
    QTreeWidgetItem* rowAt(int number) const;
    void fill(QTreeWidgetItem& row, const QStringList& cells, const QIcon& icon) const;

    QList<int> numeric_;
};

} // namespace thermarover::gui
