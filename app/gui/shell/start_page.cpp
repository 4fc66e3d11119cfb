#include "gui/shell/start_page.hpp"

#include "gui/shell/project_files.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QCommandLinkButton>
#include <QFileInfo>
#include <QLabel>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

QLayout* makeTitle() {
    auto* logo = new QLabel;
    logo->setPixmap(icon("thermarover").pixmap(64));
    auto* words = new QVBoxLayout;
    words->setSpacing(0);
    words->addWidget(makeHeading("Thermarover", 2.2));
    words->addWidget(
        makeNote(StartPage::tr("Have robots inspect a building, and follow what they find until it is mended.")));
    auto* title = new QHBoxLayout;
    title->setSpacing(16);
    title->addWidget(logo);
    title->addLayout(words, 1);
    return title;
}

/// An inspection, step by step.
QLayout* makeSteps() {
    const std::array steps{
        std::pair(StartPage::tr("1. Plan"), StartPage::tr("Open a floor plan, and choose the rooms to inspect.")),
        std::pair(StartPage::tr("2. Monitor"),
                  StartPage::tr("Start the round. The survey and its report are made for you.")),
        std::pair(StartPage::tr("3. Register"),
                  StartPage::tr("Review the findings. The next round shows what has changed."))};
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(18);
    grid->setVerticalSpacing(2);
    for (int column = 0; const auto& [title, text] : steps) {
        grid->addWidget(makeHeading(title), 0, column);
        grid->addWidget(makeNote(text), 1, column, Qt::AlignTop);
        grid->setColumnStretch(column++, 1);
    }
    return grid;
}

QWidget* makeRecentList(ProjectFiles& files) {
    auto* table = new Table(StartPage::tr("Recent files"), {QString(), QString()});
    table->setHeaderHidden(true);
    table->setTextElideMode(Qt::ElideMiddle);
    auto* page = new ContentOrHint(table, {.text = StartPage::tr("What you open will be listed here.")});
    page->setFixedHeight(170);
    const auto refresh = [table, page] {
        table->clear();
        for (const QString& path : ProjectFiles::recentPaths()) {
            const QFileInfo file(path);
            table->addRow({file.fileName(), file.path()}, icon(file.isDir() ? "building" : "open"))
                ->setData(0, Qt::UserRole, path);
        }
        table->fitColumns();
        page->showContent(table->topLevelItemCount() > 0);
    };
    refresh();
    QObject::connect(&files, &ProjectFiles::recentPathsChanged, page, refresh);
    QObject::connect(table, &Table::itemActivated, page,
                     [&files](QTreeWidgetItem* row) { files.open({row->data(0, Qt::UserRole).toString()}); });
    return page;
}

} // namespace

StartPage::StartPage(ProjectFiles& files) {
    auto* sample = new QCommandLinkButton(tr("Open the sample building"),
                                          tr("An office with three robots, three past rounds and a register of "
                                             "findings. Start the next round in Monitor."));
    auto* own = new QCommandLinkButton(
        tr("Open a file…"),
        tr("A floor plan, a robot's map, a scan, a thermogram or a project. You can also drop it on this window."));
    sample->setIcon(icon("building"));
    own->setIcon(icon("open"));
    connect(sample, &QPushButton::clicked, &files, &ProjectFiles::openSample);
    connect(own, &QPushButton::clicked, &files, &ProjectFiles::chooseAndOpen);

    auto* card = new QWidget;
    card->setFixedWidth(620);
    auto* column = new QVBoxLayout(card);
    column->setSpacing(10);
    column->addLayout(makeTitle());
    column->addSpacing(14);
    for (QCommandLinkButton* button : {sample, own}) {
        button->setIconSize({28, 28});
        column->addWidget(button);
    }
    column->addSpacing(8);
    column->addLayout(makeSteps());
    column->addSpacing(8);
    column->addWidget(makeHeading(tr("Recent")));
    column->addWidget(makeRecentList(files));
    (new QVBoxLayout(this))->addWidget(card, 0, Qt::AlignCenter);
}

} // namespace thermarover::gui
