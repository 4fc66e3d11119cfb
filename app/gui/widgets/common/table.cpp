#include "gui/widgets/common/table.hpp"

#include "gui/widgets/common/text.hpp"

#include <QHeaderView>
#include <QStyledItemDelegate>
#include <QTimer>

namespace thermarover::gui {
namespace {

/// In pixels.
constexpr int widestColumn = 320;
/// A cell with more characters may be cut off, and so gets a tooltip.
constexpr int longestCellWithoutToolTip = 12;

/// Makes each row as high as its wrapped text.
class WrappingDelegate : public QStyledItemDelegate {
public:
    explicit WrappingDelegate(Table* table) : QStyledItemDelegate(table), table_(table) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        constexpr int padding = 12;
        constexpr int iconWidth = 24;
        int width = table_->columnWidth(0) - padding;
        if (!index.data(Qt::DecorationRole).value<QIcon>().isNull()) {
            width -= iconWidth;
        }
        const QRect text =
            option.fontMetrics.boundingRect(0, 0, width, 10000, Qt::TextWordWrap, index.data().toString());
        return {0, text.height() + 8};
    }

private:
    Table* table_;
};

/// Keeps numbers, which stand at the right, apart from the text of the next column.
class SpacingDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        if (option->displayAlignment.testFlag(Qt::AlignRight)) {
            option->text += QString(2, QChar::Nbsp);
        }
    }
};

/// Sorts numbers by value, and before all text.
class Row : public QTreeWidgetItem {
public:
    explicit Row(int addedAs) : number(addedAs) {}

    bool operator<(const QTreeWidgetItem& other) const override {
        const int column = treeWidget()->sortColumn();
        bool numeric = false;
        bool otherNumeric = false;
        // A unit follows after a no-break space.
        const double value = QLocale().toDouble(text(column).section(QChar::Nbsp, 0, 0), &numeric);
        const double otherValue = QLocale().toDouble(other.text(column).section(QChar::Nbsp, 0, 0), &otherNumeric);
        if (numeric != otherNumeric) {
            return numeric;
        }
        if (numeric) {
            return value < otherValue;
        }
        return QTreeWidgetItem::operator<(other);
    }

    int number;
};

} // namespace

Table::Table(const QString& accessibleName, const QStringList& headings, QList<int> numeric)
    : numeric_(std::move(numeric)) {
    setAccessibleName(accessibleName);
    setHeaderLabels(headings);
    setProperty("table", true);
    setItemDelegate(new SpacingDelegate(this));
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
    auto* row = new Row(topLevelItemCount());
    fill(*row, cells, icon);
    addTopLevelItem(row);
    return row;
}

void Table::setRow(int row, const QStringList& cells, const QIcon& icon) {
    if (QTreeWidgetItem* item = rowAt(row)) {
        fill(*item, cells, icon);
    } else {
        addRow(cells, icon);
    }
}

void Table::keepRows(int count) {
    while (topLevelItemCount() > count) {
        delete rowAt(topLevelItemCount() - 1);
    }
}

void Table::makeSortable(int column, Qt::SortOrder order) {
    // The arrow takes the right end of a heading.
    for (const int numeric : numeric_) {
        headerItem()->setTextAlignment(numeric, Qt::AlignLeft | Qt::AlignVCenter);
    }
    header()->setMinimumSectionSize(40);
    setSortingEnabled(true);
    sortByColumn(column, order);
}

void Table::fitColumns() {
    if (isSortingEnabled()) {
        // Each heading needs room for the sorting arrow.
        for (int column = 0; column < columnCount(); ++column) {
            resizeColumnToContents(column);
            const int cells = sizeHintForColumn(column) + 6;
            const int heading = fontMetrics().horizontalAdvance(headerItem()->text(column)) + 20;
            setColumnWidth(column, std::min(std::max(cells, heading), widestColumn));
        }
        return;
    }
    for (int column = 0; column < columnCount() - 1; ++column) {
        resizeColumnToContents(column);
        setColumnWidth(column, std::min(columnWidth(column) + 14, widestColumn));
    }
}

void Table::wrapRows() {
    setWordWrap(true);
    setUniformRowHeights(false);
    setVerticalScrollMode(ScrollPerPixel);
    setItemDelegate(new WrappingDelegate(this));
    connect(header(), &QHeaderView::sectionResized, this, [this] { scheduleDelayedItemsLayout(); });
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
    if (selectedItems().isEmpty()) {
        return -1;
    }
    return static_cast<const Row*>(selectedItems().front())->number;
}

void Table::showSelectedRow(int row) {
    const QSignalBlocker quiet(this);
    if (row != selectedRow()) {
        clearSelection();
        setCurrentItem(rowAt(row));
        QTimer::singleShot(0, this, [this] { scrollTo(currentIndex()); });
    }
}

QTreeWidgetItem* Table::rowAt(int number) const {
    for (int index = 0; index < topLevelItemCount(); ++index) {
        if (static_cast<const Row*>(topLevelItem(index))->number == number) {
            return topLevelItem(index);
        }
    }
    return nullptr;
}

void Table::fill(QTreeWidgetItem& row, const QStringList& cells, const QIcon& icon) const {
    for (int column = 0; column < cells.size(); ++column) {
        row.setText(column, cells[column]);
        QString tip;
        if (cells[column].size() > longestCellWithoutToolTip) {
            tip = plainToolTip(cells[column]);
        }
        row.setToolTip(column, tip);
    }
    row.setIcon(0, icon);
    row.setSizeHint(0, {fontMetrics().horizontalAdvance(cells.value(0)) + 30, fontMetrics().height() + 8});
    for (const int column : numeric_) {
        row.setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    }
}

} // namespace thermarover::gui
