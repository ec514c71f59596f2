"""Each route answers with what FastAPI made of the request."""

from fastapi import Cookie, FastAPI, File, Form, Header, Path, Query, UploadFile
from fastapi.responses import FileResponse, PlainTextResponse, Response, StreamingResponse
from pydantic import VERSION, BaseModel, Field

app = FastAPI(title="Echo")

# Python's integers have no size, so the spec says int64 only where it is told to.
FORMAT = {"format": "int64"}
INT64 = FORMAT if VERSION.startswith("1.") else {"json_schema_extra": FORMAT}


class Item(BaseModel):
    name: str
    price: float = Field(gt=0)


@app.put("/items/{item_id}", tags=["items"], response_model=Item)
def replace_item(item_id: int, item: Item):
    return Item(name=f"{item_id}: {item.name}", price=item.price)


@app.get("/items", tags=["items"])
def find_items(
    tag: list[str] = Query([]), x_trace: str = Header(""), theme: str = Cookie("")
):
    return {"tag": tag, "trace": x_trace, "theme": theme}


@app.post("/login", tags=["users"])
def log_in(username: str = Form(), scopes: list[str] = Form()):
    return {"username": username, "scopes": scopes}


@app.post("/files", tags=["files"])
async def upload(files: list[UploadFile] = File(), note: str = Form()):
    seen = [[f.filename, f.content_type, list(await f.read())] for f in files]
    return {"files": seen, "note": note}


@app.get("/files/source", tags=["files"])
def download():
    return FileResponse(__file__, media_type="application/octet-stream", filename="süß €.py")


@app.get("/greeting", tags=["texts"], response_model=str)
def greet(bare: bool = False):
    return PlainTextResponse("123") if bare else "123"


@app.get("/refusal", tags=["texts"])
def refuse():
    return PlainTextResponse("Réservé", status_code=403)


@app.get("/crash", tags=["texts"])
def crash():
    raise RuntimeError("On purpose")


class Order(BaseModel):
    id: int = Field(**INT64)


@app.post("/orders/{step}", tags=["orders"], response_model=Order)
def advance(order: Order, step: int = Path(**INT64)):
    return Order(id=order.id + step)


class Events(StreamingResponse):
    media_type = "text/event-stream"


@app.get("/prices", tags=["items"], response_class=Events, responses={200: {"model": Item}})
def watch_prices(last_event_id: int = Header(0, include_in_schema=False)):
    """Ten events. Each connection breaks off inside its fourth."""
    if last_event_id == 10:
        return Response(status_code=204)

    def events():
        yield "retry: 10\r\n\r\n"
        for number in range(last_event_id + 1, 11):
            yield f'id: {number}\r\ndata: {{"name": "é",'
            if number == last_event_id + 4:
                raise ConnectionAbortedError
            yield f' "price": {number}}}\r\n\r\n'

    return Events(events())
