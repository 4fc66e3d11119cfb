#include "gui/shell/help_window.hpp"

#include "gui/widgets/common/theme.hpp"

#include "thermarover/core/installation.hpp"

#include <QAbstractTextDocumentLayout>
#include <QDesktopServices>
#include <QDir>
#include <QGridLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QScrollBar>
#include <QShortcut>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>
#include <QToolButton>

namespace thermarover::gui {
namespace {

/// Qt shows Markdown's pictures at full size, and its headings and tables without any space.
void typesetManualPage(QTextDocument& document, const QString& folder, int width, const QPalette& palette) {
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        if (QTextBlockFormat format = block.blockFormat(); format.headingLevel() > 0) {
            format.setTopMargin(18);
            format.setBottomMargin(6);
            cursor.setBlockFormat(format);
        }
        for (const QTextLayout::FormatRange& range : block.textFormats()) {
            cursor.setPosition(block.position() + range.start);
            cursor.setPosition(cursor.position() + range.length, QTextCursor::KeepAnchor);
            if (QTextImageFormat picture = range.format.toImageFormat(); picture.isValid()) {
                QImage image(QDir(folder).filePath(picture.name()));
                if (image.width() > width) {
                    image = image.scaledToWidth(width, Qt::SmoothTransformation);
                }
                document.addResource(QTextDocument::ImageResource, picture.name(), image);
            } else if (range.format.isAnchor()) {
                QTextCharFormat link;
                link.setForeground(palette.link());
                cursor.mergeCharFormat(link);
            }
        }
    }
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setCellPadding(5);
            format.setCellSpacing(0);
            format.setBorderCollapse(false);
            format.setBorder(0.5);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setBorderBrush(palette.mid());
            format.setTopMargin(8);
            format.setBottomMargin(8);
            table->setFormat(format);
        }
    }
    document.markContentsDirty(0, document.characterCount());
}

} // namespace

HelpWindow& HelpWindow::of(QWidget& window) {
    if (auto* help = window.findChild<HelpWindow*>()) {
        return *help;
    }
    return *new HelpWindow(&window);
}

HelpWindow::HelpWindow(QWidget* parent)
    : QWidget(parent, Qt::Window),
      folder_(QString::fromStdString(resourceFolder() / "manual")),
      manual_(folder_),
      search_(new QLineEdit),
      list_(new QListWidget),
      back_(new QToolButton),
      page_(new QTextBrowser) {
    setWindowTitle(tr("Thermarover manual"));
    search_->setAccessibleName(tr("Search the manual"));
    search_->setPlaceholderText(search_->accessibleName());
    search_->setClearButtonEnabled(true);
    list_->setAccessibleName(tr("Pages of the manual"));
    list_->setWordWrap(true);
    list_->setSpacing(2);
    list_->setFixedWidth(250);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    back_->setIcon(icon("undo"));
    back_->setAccessibleName(tr("Back"));
    back_->setToolTip(tr("Back (Alt+Left)"));
    back_->setShortcut(QKeySequence::Back);
    page_->setAccessibleName(tr("Manual"));
    page_->setOpenLinks(false);
    page_->document()->setDocumentMargin(18);
    auto* grid = new QGridLayout(this);
    grid->addWidget(back_, 0, 0);
    grid->addWidget(search_, 0, 1);
    grid->addWidget(list_, 1, 0, 1, 2);
    grid->addWidget(page_, 0, 2, 2, 1);
    grid->setColumnStretch(2, 1);
    resize(1040, 660);

    connect(search_, &QLineEdit::textChanged, this, &HelpWindow::list);
    connect(search_, &QLineEdit::returnPressed, this, [this] { list_->setCurrentRow(0); });
    const auto open = [this](const QListWidgetItem* item) {
        if (item != nullptr && item->data(Qt::UserRole).isValid()) {
            go(item->data(Qt::UserRole).toString());
        }
    };
    connect(list_, &QListWidget::currentItemChanged, this, open);
    connect(list_, &QListWidget::itemClicked, this, open);
    connect(page_, &QTextBrowser::anchorClicked, this, &HelpWindow::follow);
    connect(back_, &QToolButton::clicked, this, &HelpWindow::goBack);
    new QShortcut(QKeySequence::Find, this, this, &HelpWindow::showSearch);
    new QShortcut(Qt::Key_Escape, this, this, &QWidget::close);
    list();
}

void HelpWindow::showTopic(const QStringList& topics) {
    show();
    raise();
    activateWindow();
    search_->clear();
    go(manual_.linkFor(topics));
    page_->setFocus();
}

void HelpWindow::showSearch() {
    if (!isVisible()) {
        showTopic({});
    }
    activateWindow();
    search_->setFocus();
    search_->selectAll();
}

void HelpWindow::list() {
    const QSignalBlocker quiet(list_);
    list_->clear();
    const QString words = search_->text().trimmed();
    for (const ManualSection* section : words.isEmpty() ? manual_.pages() : manual_.search(words)) {
        auto* item = new QListWidgetItem(section->heading, list_);
        if (section->heading != section->page) {
            item->setText(tr("%1: %2").arg(section->page, section->heading));
        }
        item->setData(Qt::UserRole, section->link());
    }
    if (list_->count() == 0) {
        (new QListWidgetItem(tr("No page has all of these words."), list_))->setFlags(Qt::NoItemFlags);
    }
    markSearchedWords();
}

void HelpWindow::follow(const QUrl& link) {
    if (link.scheme() == "https" || link.scheme() == "http") {
        QDesktopServices::openUrl(link);
    } else if (link.path().isEmpty()) {
        go(QUrl(visited_.back()).resolved(link).toString());
    } else {
        go(link.toString());
    }
}

void HelpWindow::go(const QString& link) {
    if (visited_.empty() || visited_.back() != link) {
        visited_.append(link);
    }
    display(link);
}

void HelpWindow::goBack() {
    visited_.removeLast();
    display(visited_.back());
}

void HelpWindow::display(const QString& link) {
    const QUrl url(link);
    back_->setEnabled(visited_.size() > 1);
    QFile file(QDir(folder_).filePath(url.path()));
    if (!url.path().endsWith(".md") || !file.open(QIODevice::ReadOnly)) {
        page_->setPlainText(
            tr("%1 is not part of the installed manual. It comes with the source code.").arg(url.fileName()));
        return;
    }
    QTextDocument& document = *page_->document();
    page_->setMarkdown(QString::fromUtf8(file.readAll()));
    typesetManualPage(document, folder_, page_->width() - 70, palette());
    // Asking for its size has all of it laid out, so that the scroll bar reaches the heading.
    page_->verticalScrollBar()->setMaximum(qRound(document.size().height()) - page_->viewport()->height());
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() > 1 && anchorOf(block.text()) == url.fragment()) {
            page_->setTextCursor(QTextCursor(block));
            page_->verticalScrollBar()->setValue(qRound(document.documentLayout()->blockBoundingRect(block).top()) - 8);
            break;
        }
    }
    markSearchedWords();
}

void HelpWindow::markSearchedWords() {
    QTextCharFormat marked;
    marked.setBackground(QColor(255, 200, 0, 110));
    QList<QTextEdit::ExtraSelection> marks;
    for (const QString& word : search_->text().split(' ', Qt::SkipEmptyParts)) {
        // A letter or two are everywhere.
        QTextCursor found = page_->document()->find(word);
        while (word.size() > 2 && !found.isNull()) {
            marks.append({found, marked});
            found = page_->document()->find(word, found);
        }
    }
    page_->setExtraSelections(marks);
}

} // namespace thermarover::gui
