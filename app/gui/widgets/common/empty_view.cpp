#include "gui/widgets/common/empty_view.hpp"

#include "gui/widgets/common/form.hpp"

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace thermarover::gui {

ContentOrHint::ContentOrHint(QWidget* content, const Hint& hint) : hint_(new QWidget), content_(content) {
    auto* column = new QVBoxLayout(hint_);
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
    addWidget(hint_);
    addWidget(content_);
}

void ContentOrHint::showContent(bool shown) {
    if (shown) {
        setCurrentWidget(content_);
    } else {
        setCurrentWidget(hint_);
    }
}

} // namespace thermarover::gui
