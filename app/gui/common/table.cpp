#include "gui/common/table.hpp"

#include <QHeaderView>

namespace thermarover::gui {

Table::Table(const QString& accessibleName, const QStringList& headings, QList<int> numeric)
    : numeric_(std::move(numeric)) {
    setAccessibleName(accessibleName);
    setHeaderLabels(headings);
    setProperty("table", true);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAlternatingRowColors(true);
    setFrameShape(QFrame::NoFrame);
    header()->setSectionsMovable(false);
    for (const int column : numeric_) {
        headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    }
}

QTreeWidgetItem* Table::addRow(const QStringList& cells, const QIcon& icon) {
    auto* row = new QTreeWidgetItem(this, cells);
    row->setIcon(0, icon);
    row->setSizeHint(0, {fontMetrics().horizontalAdvance(cells.value(0)) + 30, fontMetrics().height() + 8});
    for (const int column : numeric_) {
        row->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    }
    return row;
}

void Table::fitColumns() {
    for (int column = 0; column + 1 < columnCount(); ++column) {
        resizeColumnToContents(column);
        setColumnWidth(column, std::min(columnWidth(column) + 14, 320));
    }
}

void Table::onRowChosen(const std::function<void(int row)>& chosen) {
    const auto tell = [this, chosen] {
        if (selectedRow() >= 0) {
            chosen(selectedRow());
        }
    };
    connect(this, &QTreeWidget::itemSelectionChanged, this, tell);
    connect(this, &QTreeWidget::itemClicked, this, tell);
}

int Table::selectedRow() const {
    return selectedItems().isEmpty() ? -1 : indexOfTopLevelItem(selectedItems().front());
}

void Table::showSelectedRow(int row) {
    const QSignalBlocker quiet(this);
    if (row != selectedRow()) {
        clearSelection();
        setCurrentItem(topLevelItem(row));
    }
}

} // namespace thermarover::gui
