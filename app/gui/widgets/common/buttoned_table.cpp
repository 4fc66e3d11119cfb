#include "gui/widgets/common/buttoned_table.hpp"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>

namespace thermarover::gui {

ButtonedTable::ButtonedTable(Table* table) : table_(table), buttons_(new QHBoxLayout) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(table_, 1);
    column->addLayout(buttons_);
    buttons_->addStretch();
}

QPushButton* ButtonedTable::addButton(const QString& text, const QString& tip, const std::function<void()>& pressed) {
    auto* button = new QPushButton(text);
    button->setToolTip(tip);
    button->setAutoDefault(false);
    buttons_->insertWidget(buttons_->count() - 1, button);
    connect(button, &QPushButton::clicked, this, [pressed] { pressed(); });
    return button;
}

QPushButton* ButtonedTable::addRowButton(const QString& text, const QString& tip,
                                         const std::function<void(int)>& pressed) {
    QPushButton* button = addButton(text, tip, [this, pressed] {
        if (const int row = table_->selectedRow(); row >= 0) {
            pressed(row);
        }
    });
    const auto enable = [this, button] { button->setEnabled(table_->selectedRow() >= 0); };
    connect(table_, &Table::itemSelectionChanged, button, enable);
    enable();
    return button;
}

void runContentDialog(QWidget* parent, const QString& title, QWidget* content, QSize size) {
    QDialog dialog(parent);
    dialog.setWindowTitle(title);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* column = new QVBoxLayout(&dialog);
    column->addWidget(content, 1);
    column->addWidget(buttons);
    dialog.resize(size);
    dialog.exec();
}

} // namespace thermarover::gui
