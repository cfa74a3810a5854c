-- For each table or view of the agency's own that is served in place: a function that presents it with the columns
-- of a layer and, when it is in another database, the foreign table behind that.
CREATE SCHEMA heimdall_published;
