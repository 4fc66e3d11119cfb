#include "gui/overview/subject_cards.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QAbstractButton>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

class SubjectCard : public QAbstractButton {
public:
    explicit SubjectCard(const QString& name) : headline_(makeHeading(name)), summary_(makeNote()) {
        setAccessibleName(name);
        setCheckable(true);
        setAutoExclusive(true);
        setAttribute(Qt::WA_Hover);
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(16, 6, 8, 6);
        column->setSpacing(1);
        for (QLabel* label : {headline_, summary_}) {
            label->setAttribute(Qt::WA_TransparentForMouseEvents);
            column->addWidget(label);
        }
    }

    void showSection(const OverviewSection& section) {
        headline_->setText(toQt(section.headline));
        summary_->setText(toQt(section.summary));
        setAccessibleDescription(headline_->text() + ". " + summary_->text());
        concern_ = section.concern;
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const QColor accent = palette().color(QPalette::Highlight);
        const QRectF card = QRectF(rect()).adjusted(1, 1, -1, -1);
        painter.setBrush(palette().base());
        painter.setPen(QPen(withAlpha(colours().faintText, underMouse() ? 200 : 70), 1));
        if (isChecked()) {
            painter.setPen(QPen(accent, 2, hasFocus() ? Qt::DashLine : Qt::SolidLine));
        }
        painter.drawRoundedRect(card, 5, 5);
        painter.setPen(Qt::NoPen);
        painter.setBrush(colourOf(concern_));
        painter.drawRoundedRect(QRectF(card.left() + 5, card.top() + 7, 4, card.height() - 14), 2, 2);
    }

private:
    QLabel* headline_;
    QLabel* summary_;
    Concern concern_ = Concern::Unknown;
};

} // namespace

QWidget* makeSubjectCards(Session& session, OverviewState& state) {
    const QStringList names{OverviewState::tr("Open findings"),   OverviewState::tr("New or growing"),
                            OverviewState::tr("Open jobs"),       OverviewState::tr("Rounds"),
                            OverviewState::tr("Not seen lately"), OverviewState::tr("Access"),
                            OverviewState::tr("Comfort")};
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(6, 6, 6, 6);
    column->setSpacing(4);
    for (int index = 0; index < names.size(); ++index) {
        const auto subject = static_cast<Subject>(index);
        auto* card = new SubjectCard(names[index]);
        column->addWidget(card);
        QObject::connect(card, &QAbstractButton::clicked, &state, [&state, subject] { state.setSubject(subject); });
        QObject::connect(&state, &OverviewState::changed, card, [&state, card, subject, name = names[index]] {
            card->setChecked(state.subject() == subject);
            if (const Overview* overview = state.overview()) {
                card->showSection(overview->on(subject));
            } else {
                card->showSection({subject, name.toStdString(), "…", Concern::Unknown});
            }
        });
    }
    auto* budget = new QPushButton(OverviewState::tr("What to spend on first"));
    budget->setToolTip(OverviewState::tr("Go to the measures that save most within a budget"));
    QObject::connect(budget, &QPushButton::clicked, &session,
                     [&session] { Q_EMIT session.destinationRequested({Destination::Kind::Retrofit}); });
    column->addWidget(budget);
    column->addStretch();
    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setWidgetResizable(true);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setWidget(content);
    return area;
}

QWidget* makeItemTable(OverviewState& state) {
    auto* table = new Table(OverviewState::tr("Items of the overview"),
                            {OverviewState::tr("What"), OverviewState::tr("Where"), OverviewState::tr("Details")});
    table->setToolTip(OverviewState::tr("Click a row to go to it"));
    QObject::connect(&state, &OverviewState::changed, table, [table, &state] {
        int row = 0;
        for (const OverviewItem& item : state.items()) {
            table->setRow(row++, {toQt(item.title), toQt(item.place), toQt(item.detail)},
                          swatch(colourOf(item.concern)));
        }
        table->keepRows(row);
        table->fitColumns();
    });
    // The arrow keys only move through the rows, since each would otherwise leave the workspace.
    const auto go = [table, &state] {
        if (const int row = table->selectedRow(); row >= 0 && table->isVisible()) {
            table->showSelectedRow(-1);
            state.goTo(state.items()[row]);
        }
    };
    QObject::connect(table, &QTreeWidget::itemClicked, table, go);
    QObject::connect(table, &QTreeWidget::itemActivated, table, go);
    return table;
}

} // namespace thermarover::gui
