#pragma once

#include "thermarover/extension/format_registry.hpp"

#include <QStringList>

class QWidget;

/// File dialogs that start where the last one ended. They return nothing when cancelled.
namespace thermarover::gui {

/// Such as "*.ply", for each ending of the formats.
QStringList patternsOf(const std::vector<Format>& formats);
QStringList patternsOf(FileKind kind);
QString fileFilter(const QString& description, const QStringList& patterns);
/// One filter for all of the formats, under their own names.
QString fileFilter(const std::vector<Format>& formats);

/// For saving a table: as CSV or as a workbook.
QString spreadsheetFilter();

QStringList askForFiles(QWidget* parent, const QString& title, const QStringList& filters);

QString askForFolder(QWidget* parent, const QString& title);

/// The file gets the ending of `suggestedName` if the user types none.
QString askWhereToSave(QWidget* parent, const QString& title, const QString& suggestedName, const QString& filter);

/// The name of a folder to save into. It may not exist yet, and the caller must check what it holds.
QString askForFolderToSave(QWidget* parent, const QString& title, const QString& suggestedName);

} // namespace thermarover::gui
