#include "gui/widgets/common/empty_view.hpp"

#include "gui/widgets/common/form.hpp"

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace thermarover::gui {

ContentOrHint::ContentOrHint(QWidget* content, const Hint& hint) {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setSpacing(10);
    column->addStretch();
    for (QLabel* label : {makeHeading(hint.title, 1.4), makeNote(hint.text)}) {
        label->setAlignment(Qt::AlignCenter);
        column->addWidget(label);
        label->setVisible(!label->text().isEmpty());
    }
    if (hint.pressed) {
        QPushButton* button = makePrimaryButton(hint.button);
        connect(button, &QPushButton::clicked, this, hint.pressed);
        column->addWidget(button, 0, Qt::AlignCenter);
    }
    column->addStretch();
    addWidget(page);
    addWidget(content);
}

} // namespace thermarover::gui
