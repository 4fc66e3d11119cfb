#pragma once

#include "gui/widgets/common/table.hpp"

#include <QWidget>

class QHBoxLayout;
class QPushButton;

namespace thermarover::gui {

/// A table with a row of buttons under it, some of which are for its selected row.
class ButtonedTable : public QWidget {
public:
    explicit ButtonedTable(Table* table);

    Table& table() { return *table_; }
    QPushButton* addButton(const QString& text, const QString& tip, const std::function<void()>& pressed);
    /// It is enabled only while a row is selected.
    QPushButton* addRowButton(const QString& text, const QString& tip, const std::function<void(int row)>& pressed);

private:
    Table* table_;
    QHBoxLayout* buttons_;
};

/// Shows a widget, which it takes over, with a Close button.
void runContentDialog(QWidget* parent, const QString& title, QWidget* content, QSize size);

} // namespace thermarover::gui
