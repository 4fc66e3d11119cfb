#include "gui/widgets/common/empty_view.hpp"

#include "gui/widgets/common/form.hpp"

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

/// A hint takes whatever room its content has. If its height followed from its width, each stack of pages around it
/// would have its text wrapped again and again, which costs the window a second when it opens.
class HintPage : public QWidget {
public:
    bool hasHeightForWidth() const override { return false; }
    int heightForWidth(int /*width*/) const override { return -1; }
    QSize sizeHint() const override { return minimumSizeHint(); }
};

} // namespace

ContentOrHint::ContentOrHint(QWidget* content, const Hint& hint) : hint_(new HintPage), content_(content) {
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
